"""fit: its forms of a series, its options and its result."""
import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.linalg
import scipy.stats
from numpy.testing import assert_allclose

import toeplitz

GAPS = [10, 11, 70]


@pytest.fixture(scope="module")
def series():
    return 10 + 2 * toeplitz.simulate(toeplitz.model("ar1:0.7", 200), seed=3)[0]


def covariance(result, size):
    return result.variance * scipy.linalg.toeplitz(toeplitz.model(result.model, size))


def test_the_likelihood_is_that_of_the_reported_model(series):
    result = toeplitz.fit(series, family="arma:1,0")
    expected = scipy.stats.multivariate_normal(np.full(200, result.mean), covariance(result, 200)).logpdf(series)
    assert result.log_likelihood == pytest.approx(expected)
    assert abs(result.parameters.ar[0] - 0.7) < 3 * result.standard_errors.ar[0]
    assert result.coefficients.covariance.shape == (len(result.coefficients.names),) * 2


def test_the_forecast_is_the_conditional_mean(series):
    result = toeplitz.fit(series, "arma:1,1", forecast=3)
    joint = covariance(result, 203)
    expected = result.mean + joint[200:, :200] @ np.linalg.solve(joint[:200, :200], series - result.mean)
    assert_allclose(result.forecast.mean, expected, rtol=1e-6)
    assert_allclose(toeplitz.fit(series, model=result.model, forecast=3).forecast.mean, expected, rtol=1e-6)


def test_several_families_are_ranked(series):
    result = toeplitz.fit(series, ["fgn", "arma:1,0"])
    assert result.candidates.family == ["arma:1,0", "fgn"]
    assert result.candidates.aic[0] == result.aic < result.candidates[1].aic


def test_a_trend(series):
    assert toeplitz.fit(series + 0.5 * np.arange(200), "arma:1,0", trend=True).slope == pytest.approx(0.5, abs=0.02)


def test_every_way_to_leave_a_gap(series, tmp_path):
    with_nan = series.copy()
    with_nan[GAPS] = np.nan
    expected = toeplitz.fit(with_nan, "arma:1,0", residuals=True)
    assert np.flatnonzero(np.isnan(expected.residuals)).tolist() == GAPS
    np.savetxt(tmp_path / "series.txt", with_nan)
    months = pd.date_range("2000-01-01", periods=200, freq="MS")
    for x in [
        tmp_path / "series.txt",
        np.ma.masked_invalid(with_nan),
        [None if np.isnan(value) else value for value in with_nan],
        pd.Series(with_nan, dtype="Float64"),
        pd.Series(with_nan).dropna(),
        pd.Series(with_nan, months),
        pd.Series(with_nan, months).dropna(),
        pd.Series(with_nan, months.tz_localize("Europe/Paris")).dropna(),
        pd.Series(with_nan, pd.date_range("2000-03-01", periods=200, tz="Europe/Paris")).dropna(),
        pd.Series(with_nan, months.to_period("M")).dropna(),
        pd.Series(with_nan, pd.period_range("1950Q1", periods=200, freq="Q")).dropna(),
        pd.Series(with_nan, pd.to_timedelta(np.arange(200), "s")).dropna(),
        pd.Series(with_nan, pd.RangeIndex(1800, 2000, name="year")).dropna()[::-1],
        pd.DataFrame(with_nan),
        pd.DataFrame(with_nan).dropna(),
        pd.DataFrame({"date": months, "flow": with_nan}).dropna(),
    ]:
        assert toeplitz.fit(x, "arma:1,0").log_likelihood == pytest.approx(expected.log_likelihood), x


def test_the_callers_own_sorting_stands(series, rng):
    frame = pd.DataFrame({"day": range(200), "flow": series}).iloc[rng.permutation(200)].reset_index(drop=True)
    assert toeplitz.fit(frame.sort_values("day").flow, "arma:1,0") == toeplitz.fit(series, "arma:1,0")


def test_a_column_of_a_data_frame(series):
    frame = pd.DataFrame({"rain": series[::-1] ** 2, "flow": series})
    with pytest.raises(ValueError, match="column="):
        toeplitz.fit(frame, "fgn")
    assert toeplitz.fit(frame, "arma:1,0", column="flow").parameters == toeplitz.fit(series, "arma:1,0").parameters


def test_a_doubtful_fit_warns_once(series):
    with pytest.warns(toeplitz.ToeplitzWarning) as caught:
        result = toeplitz.fit(np.cumsum(series), "fgn")
    assert result.warnings == [str(each.message) for each in caught]


@pytest.mark.parametrize("options, words", [(dict(family="garch"), "arfima"), (dict(forecast=-1), "^forecast must")])
def test_errors_speak_python(series, options, words):
    with pytest.raises(ValueError, match=words) as caught:
        toeplitz.fit(series, **options)
    assert "--" not in str(caught.value)


def test_the_result_prints_and_pickles(series):
    result = toeplitz.fit(series, "arma:1,0", forecast=2)
    twin = pickle.loads(pickle.dumps(result))
    assert "AIC" in str(twin)
    assert twin == result


@pytest.mark.parametrize("option", [dict(trend="n"), dict(nugget=0.1)])
def test_a_switch_takes_only_true_or_false(series, option):
    with pytest.raises(TypeError, match="True or False"):
        toeplitz.fit(series, "arma:1,0", **option)
