"""peers.py PEER TRAIN TEST: one peer's warm fit and prediction; or `peers.py ei`, a whole small study."""
import sys
import time
import warnings

import numpy as np


def sklearn_gp(dimension):
    from sklearn.gaussian_process import GaussianProcessRegressor
    from sklearn.gaussian_process.kernels import ConstantKernel, Matern

    return GaussianProcessRegressor(ConstantKernel() * Matern(np.full(dimension, 0.5), nu=2.5), normalize_y=True)


def sklearn(x, y):
    model = sklearn_gp(x.shape[1]).fit(x, y)
    return lambda at: model.predict(at, return_std=True)[0]


def openturns(x, y):
    import openturns as ot

    ot.TBB.SetThreadsNumber(1)
    kernel = ot.MaternModel([1.0] * x.shape[1], 2.5)
    algorithm = ot.KrigingAlgorithm(x, y[:, None], kernel, ot.ConstantBasisFactory(x.shape[1]).build())
    algorithm.run()
    result = algorithm.getResult()

    def predict(at):
        result.getConditionalMarginalVariance(at)
        return np.ravel(result.getMetaModel()(at))

    return predict


def expected_improvement_loop():
    """Goldstein-Price with 20 initial and 40 chosen runs, each the best of 2000 random candidates."""
    from functions import goldstein_price
    from scipy.stats import norm, qmc

    random = np.random.default_rng(1)
    x = qmc.LatinHypercube(2, seed=1).random(20)
    while len(x) < 60:
        y, candidates = goldstein_price(4 * x.T - 2), random.random((2000, 2))
        mean, sd = sklearn_gp(2).fit(x, y).predict(candidates, return_std=True)
        z = (y.min() - mean) / np.maximum(sd, 1e-12)
        x = np.vstack([x, candidates[np.argmax(sd * (z * norm.cdf(z) + norm.pdf(z)))]])


def main():
    warnings.simplefilter("ignore")
    if sys.argv[1] == "ei":
        return expected_improvement_loop()
    fit = {"scikit-learn": sklearn, "openturns": openturns}[sys.argv[1]]
    train, test = (np.loadtxt(name, delimiter=",") for name in sys.argv[2:])
    fit(train[:100, :-1], train[:100, -1])(test[:100, :-1])
    start = time.perf_counter()
    predict = fit(train[:, :-1], train[:, -1])
    fitted = time.perf_counter()
    print("fit", fitted - start, flush=True)
    means = predict(test[:, :-1])
    print("predict", time.perf_counter() - fitted)
    print("rmse", np.sqrt(np.mean((means - test[:, -1]) ** 2)))


main()
