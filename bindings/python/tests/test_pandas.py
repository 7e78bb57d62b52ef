"""Labels and indexes of pandas objects are never taken for data, nor dropped where they matter."""
import numpy as np
import pandas as pd
import pytest

import toeplitz


@pytest.fixture
def series():
    return 900 + toeplitz.simulate(toeplitz.model("ar1:0.5", 120), seed=3)[0]


def test_numbered_columns_are_not_a_row_of_data(series):
    table = np.column_stack([np.arange(1871, 1991), series])
    fitted = toeplitz.fit(pd.DataFrame(table), "arma:1,0")
    assert (fitted.observations, fitted.missing) == (120, 0)
    assert fitted.log_likelihood == pytest.approx(toeplitz.fit(series, "arma:1,0").log_likelihood)

    plink = pd.DataFrame([[1, "a", 0.0, 100], [1, "b", 5.0, 900], [2, "c", 1.5, 300]])
    assert list(toeplitz.meff(map=plink, unit="cM").chromosomes.tests) == [2, 1]
    assert len(toeplitz.meff(row=[1, 0.2], pvalues=pd.DataFrame([["a", 0.1], ["b", 0.2]])).pvalues) == 2


def test_a_frames_column_goes_by_its_name(series):
    with pytest.raises(ValueError, match="label or a place"):
        toeplitz.fit(pd.DataFrame(np.column_stack([series, series**2])), "arma:1,0", column=1)
    frame = pd.DataFrame({"volume": series}, pd.Index(range(1871, 1991), name="year"))
    assert toeplitz.fit(frame, "arma:1,0", column="volume").observations == 120


def test_rows_dropped_from_a_frame_are_not_passed_over_in_silence(series):
    frame = pd.DataFrame({"a": series, "b": series**2}).drop([5, 40])
    with pytest.warns(toeplitz.ToeplitzWarning, match="row numbers of x skip"):
        toeplitz.fit(frame, "arma:1,0", column="a")
    with pytest.warns(toeplitz.ToeplitzWarning, match="skips some times"):
        toeplitz.autocovariance(frame.a)


@pytest.mark.parametrize("index, times", [
    (pd.date_range("2000-01-01", periods=120, freq="MS"), ["2010-01-01", "2010-02-01"]),
    (pd.bdate_range(end="2024-05-31", periods=120), ["2024-06-03", "2024-06-04"]),
    (pd.period_range(end="2024-06-02", periods=120, freq="W"), ["2024-06-03", "2024-06-10"]),
])
def test_a_forecast_goes_on_from_the_index(series, index, times):
    assert toeplitz.fit(pd.Series(series, index), "arma:1,0", forecast=2).forecast.time == times


def test_a_map_keeps_its_chromosomes(samples):
    frame = pd.read_csv(samples / "map.csv")
    expected = toeplitz.meff(map=frame, unit="cM")
    positions = frame.set_index("chr").pos
    assert toeplitz.meff(map=positions, unit="cM").calibrated == expected.calibrated
    with pytest.raises(ValueError, match="index of map repeats"):
        toeplitz.meff(map=positions.rename_axis(None), unit="cM")

    counts = expected.chromosomes.meff.li_ji
    assert counts.tolist() == [row.meff.li_ji for row in expected.chromosomes]
    assert pd.DataFrame(expected.chromosomes.columns).meff_li_ji.tolist() == counts.tolist()


@pytest.mark.parametrize("names", [("I", "II"), ("LG1", "LG2"), ("A01", "C01"), ("scaffold_1", "2L")])
def test_chromosomes_by_their_usual_names(names):
    result = toeplitz.meff(map=dict(zip(names, [[0, 5, 9], [0, 8]])), unit="cM")
    assert list(result.chromosomes.tests) == [3, 2]
