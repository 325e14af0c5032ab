from hypothesis import given
from hypothesis import strategies as st

from tarama.writers.colour_scale import COLOURS, colour_bands, colour_of


def lightness(colour):
    red, green, blue = bytes.fromhex(colour[1:])
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def test_bands_are_equal_round_steps_with_open_ends():
    edges = [(band.low, band.high) for band in colour_bands([-67.1, -35.1, 11.3])]
    assert edges == [(None, -60), (-60, -40), (-40, -20), (-20, 0), (0, None)]


def test_a_mean_on_a_break_takes_the_band_above():
    bands = colour_bands([-67.1, 11.3])
    assert [colour_of(mean, bands) for mean in (-60.01, -60, -0.01, 0)] == [COLOURS[i] for i in (0, 1, 3, 4)]


def test_one_area_has_one_band_and_none_has_none():
    assert [(band.low, band.high) for band in colour_bands([70.0])] == [(None, None)]
    assert colour_bands([]) == []


@given(st.lists(st.integers(-3000, 2000).map(lambda tenths: tenths / 10), min_size=1, max_size=8))
def test_every_mean_lies_in_its_band_and_a_lower_band_is_darker(means):
    bands = colour_bands(means)
    shades = [lightness(band.colour) for band in bands]
    assert shades == sorted(set(shades))
    for mean in means:
        (band,) = (band for band in bands if band.colour == colour_of(mean, bands))
        assert band.low is None or band.low <= mean
        assert band.high is None or mean < band.high
    assert [colour_of(mean, bands) for mean in (min(means), max(means))] == [
        bands[0].colour,
        bands[-1].colour,
    ]
