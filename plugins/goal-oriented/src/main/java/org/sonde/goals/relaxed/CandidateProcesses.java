package org.sonde.goals.relaxed;

import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Parameters;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Settings;

/** The user's settings as they apply to each candidate. The relaxed ones hold the noise fixed. */
record CandidateProcesses(Settings settings, double noiseVariance) {
  /**
   * The nugget bounds how many digits of an optimum can be seen, so this one is as small as random
   * rounding errors allow. A factorisation that fails raises it.
   */
  private static final double NUGGET_PER_ROOT_RUN = 4e-16;

  /** The plain process has the largest variance, so it predicts with the least that factorises. */
  private static final double PLAIN_NUGGET_PER_ROOT_RUN = 1e-16;

  private static final double VISIBLE = 1e-5;

  /**
   * Only the unrelaxed process chooses among kernels, and the others take the safest. A Gaussian
   * kernel's functions are analytic, so it cannot change some values and keep the rest (Remark 17).
   */
  GaussianProcess forRanges(Ranges ranges, int runs) {
    if (ranges.intervals().isEmpty()) {
      return new GaussianProcess(settings);
    }
    return new GaussianProcess(
        new Settings(
            List.of(settings.kernels().get(0).alternatives().get(0)),
            settings.trend(),
            Settings.Noise.NONE,
            noiseVariance,
            settings.nugget().or(() -> Optional.of(NUGGET_PER_ROOT_RUN * Math.sqrt(runs))),
            settings.criterion(),
            settings.starts().or(() -> Optional.of(1)),
            settings.rho(),
            settings.domain()));
  }

  /**
   * A plain fit with a smaller nugget, if its own would blur a range of interest of this reach. The
   * fit itself needs the safe one, for a smooth likelihood.
   */
  Parameters sharpened(Parameters plain, int runs, double reach) {

    return settings.nugget().isEmpty() && GaussianProcess.blur(plain) > VISIBLE * reach
        ? GaussianProcess.withNugget(plain, PLAIN_NUGGET_PER_ROOT_RUN * Math.sqrt(runs))
        : plain;
  }
}
