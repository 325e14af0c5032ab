import numpy as np
import pytest
from scipy.special import stdtrit

from screening_rules.student import t_limit


@pytest.mark.parametrize("confidence", [0.8, 0.95, 0.99])
def test_the_limit_is_scipys(confidence):
    freedom = np.array([*range(300, 0, -1), 1, 1000, 30_000, 1_200_000])
    assert t_limit(freedom, confidence) == pytest.approx(stdtrit(freedom, (1 + confidence) / 2), rel=1e-8)
