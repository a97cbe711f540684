package org.sonde.engine.formula;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The functions that a formula may call. StrictMath gives the same bits on every machine. */
final class Functions {
  static final List<String> NAMES =
      List.of(
          "abs", "acos", "asin", "atan", "atan2", "cbrt", "ceil", "cos", "cosh", "exp", "expm1",
          "floor", "hypot", "ln", "log", "log10", "log1p", "log2", "max", "min", "mod", "pow",
          "round", "sign", "sin", "sinh", "sqrt", "tan", "tanh");

  private Functions() {}

  static @Nullable DoubleUnaryOperator unary(String name) {
    return switch (name) {
      case "abs" -> Math::abs;
      case "acos" -> StrictMath::acos;
      case "asin" -> StrictMath::asin;
      case "atan" -> StrictMath::atan;
      case "cbrt" -> StrictMath::cbrt;
      case "ceil" -> Math::ceil;
      case "cos" -> StrictMath::cos;
      case "cosh" -> StrictMath::cosh;
      case "exp" -> StrictMath::exp;
      case "expm1" -> StrictMath::expm1;
      case "floor" -> Math::floor;
      case "ln", "log" -> StrictMath::log;
      case "log10" -> StrictMath::log10;
      case "log1p" -> StrictMath::log1p;
      case "log2" -> x -> StrictMath.log(x) / StrictMath.log(2);
      case "round" -> Math::rint;
      case "sign" -> Math::signum;
      case "sin" -> StrictMath::sin;
      case "sinh" -> StrictMath::sinh;
      case "sqrt" -> Math::sqrt;
      case "tan" -> StrictMath::tan;
      case "tanh" -> StrictMath::tanh;
      default -> null;
    };
  }

  static @Nullable DoubleBinaryOperator binary(String name) {
    return switch (name) {
      case "atan2" -> StrictMath::atan2;
      case "hypot" -> StrictMath::hypot;
      case "max" -> Math::max;
      case "min" -> Math::min;
      case "mod" -> (a, b) -> a - b * Math.floor(a / b);
      case "pow" -> StrictMath::pow;
      default -> null;
    };
  }
}
