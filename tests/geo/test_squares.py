import polars as pl

from tarama.geo.squares import pooled


def buildings(*rows):
    return pl.DataFrame(rows, ["lon", "lat", "pp"], orient="row")


def test_no_square_gives_away_fewer_than_three_buildings():
    crowd = [(29.0001, 41.0001, pp) for pp in range(20)]
    squares = pooled(buildings(*crowd, (29.5, 41.0001, -50), (29.5, 41.0001, -50)))
    ((column, row, count, mean),) = squares.table.rows()
    assert (squares.side, count, mean) == (50, 20, 9.5)
    assert 0 <= 29.0001 - column * squares.size[0] < squares.size[0]
    assert 0 <= 41.0001 - row * squares.size[1] < squares.size[1]
    assert pooled(buildings(*crowd[:2])) is None


def test_squares_grow_until_they_hold_most_buildings():
    # In a row, 111 m apart: a square of 200 m holds two at most.
    squares = pooled(buildings(*((29, 41 + step / 1000, 0) for step in range(90))))
    assert squares.side == 500
