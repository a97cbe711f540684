package org.sonde.goals.relaxed;

import java.util.List;
import java.util.Optional;
import org.sonde.api.model.Parameters;
import org.sonde.kriging.process.GaussianProcess;
import org.sonde.kriging.process.Settings;

/** The user's settings as they apply to each candidate. The relaxed ones hold the noise fixed. */
record CandidateProcesses(Settings settings, double noiseVariance) {
  /**
   * A relaxed process's nugget is this times √n, about the size of random rounding errors. A larger
   * one would limit the digits to which an optimum is found. A factorisation that fails raises it.
   */
  private static final double NUGGET_PER_ROOT_RUN = 4e-16;

  /**
   * The same for predictions of the unrelaxed process. Its variance is the largest, so the same
   * relative nugget would smooth more.
   */
  private static final double PLAIN_NUGGET_PER_ROOT_RUN = 1e-16;

  /**
   * That smaller nugget is used once the fitted one's standard deviation exceeds this share of the
   * radius of interest.
   */
  private static final double LARGEST_NUGGET_SD = 1e-5;

  /**
   * Only the unrelaxed process chooses among kernels; the others take the first, which for {@code
   * auto} is Matérn 5/2. A Gaussian kernel's functions are analytic, so it cannot change some
   * values and keep the rest (the paper's Remark 17).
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
   * An unrelaxed fit with a smaller nugget, if its own would smooth over a range of interest of
   * this radius. The fit itself needs the larger one, for a smooth likelihood.
   */
  Parameters withSmallerNugget(Parameters plain, int runs, double radius) {

    return settings.nugget().isEmpty()
            && GaussianProcess.nuggetSd(plain) > LARGEST_NUGGET_SD * radius
        ? GaussianProcess.withNugget(plain, PLAIN_NUGGET_PER_ROOT_RUN * Math.sqrt(runs))
        : plain;
  }
}
