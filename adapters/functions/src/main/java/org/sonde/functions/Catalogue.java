package org.sonde.functions;

import static org.sonde.functions.TestFunction.drawn;
import static org.sonde.functions.TestFunction.fixed;
import static org.sonde.functions.TestFunction.levelled;
import static org.sonde.functions.TestFunction.scalable;

import java.util.List;
import java.util.Locale;
import org.sonde.api.OptionException;
import org.sonde.api.Spelling;

/** The test functions by name. All use {@link StrictMath}, so their bits are the same anywhere. */
final class Catalogue {
  static final List<TestFunction> ALL =
      List.of(
          scalable("ackley", 1, Optimisation::ackley),
          fixed("beale", 2, Optimisation::beale),
          levelled("borehole", 8, 2, Multilevel::borehole),
          fixed("branin", 2, Optimisation::branin),
          fixed("cross-in-tray", 2, Optimisation::crossInTray),
          levelled("currin", 2, 2, Multilevel::currin),
          scalable("dixon-price", 1, Optimisation::dixonPrice),
          drawn("f1", 5, RandomFunctions::maternPath),
          fixed("f2", 2, Emulation::fourBumps),
          drawn("f3", TestFunction.ANY, RandomFunctions::cusps),
          scalable("f4", 1, Emulation::chirp),
          levelled("forrester", 1, 2, Multilevel::forrester),
          fixed("franke", 2, Emulation::franke),
          fixed("g10-c6", 8, Optimisation::g10c6),
          fixed("g10-c6-log", 8, Optimisation::g10c6Log),
          fixed("g10-c6-log7", 8, x -> StrictMath.pow(Optimisation.g10c6Log(x), 7)),
          drawn("genz", TestFunction.ANY, RandomFunctions::genz),
          fixed("goldstein-price", 2, Optimisation::goldsteinPrice),
          fixed("hartmann3", 3, Wells::hartmann3),
          fixed("hartmann6", 6, Wells::hartmann6),
          new TestFunction(
              "ishigami",
              3,
              3,
              1,
              List.of("a", "b"),
              s -> x -> Emulation.ishigami(x, s.a(), s.b())),
          fixed("log-goldstein-price", 2, x -> StrictMath.log(Optimisation.goldsteinPrice(x))),
          scalable("michalewicz", 1, Optimisation::michalewicz),
          levelled("mlasce-1", 1, 3, Multilevel::maternBumps),
          levelled("mlasce-2", 1, 5, Multilevel::rougheningBumps),
          levelled("mlasce-4", 1, 3, Multilevel::unordered),
          levelled("park", 4, 2, Multilevel::park),
          scalable("perm", 1, Optimisation::perm),
          scalable("rosenbrock", 2, Optimisation::rosenbrock),
          fixed("separable-1", 2, x -> x[0] + x[1] * x[1]),
          fixed("separable-2", 2, x -> StrictMath.sin(2 * Math.PI * x[0]) + x[1] * x[1]),
          fixed("shekel5", 4, x -> Wells.shekel(x, 5)),
          fixed("shekel7", 4, x -> Wells.shekel(x, 7)),
          fixed("shekel10", 4, x -> Wells.shekel(x, 10)),
          fixed("sine", 1, x -> StrictMath.sin(Math.PI * x[0] + 0.2)),
          fixed("six-hump-camel", 2, Optimisation::sixHumpCamel),
          fixed("steep", 1, Optimisation::steep),
          fixed("three-hump-camel", 2, Optimisation::threeHumpCamel),
          scalable("zakharov", 1, Optimisation::zakharov));

  private Catalogue() {}

  /** Papers differ on capitals and hyphens, so neither matters. */
  static TestFunction find(String name) {
    if (plain(name).equals("mlasce3")) {
      throw new OptionException(
          "name", "that example is a simulator of its own: {use: tsunami, reparameterise: true}");
    }
    for (TestFunction function : ALL) {
      if (plain(function.name()).equals(plain(name))) {
        return function;
      }
    }
    List<String> names = ALL.stream().map(TestFunction::name).toList();
    throw new OptionException(
        "name", "there is no function '" + name + "'; " + Spelling.suggest(name, names));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replace("-", "");
  }
}
