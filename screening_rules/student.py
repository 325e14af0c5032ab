"""Student's t quantile. SciPy has it, but takes longer to import than a city takes to rank."""

import math
from statistics import NormalDist
from typing import Any

import numpy as np
from numpy.typing import NDArray

_NODES, _NEWTON_STEPS = 24, 12
_SETTLED = 1e-7  # The error after a step is about its square.


def t_limit(freedom: NDArray[np.signedinteger[Any]], confidence: float) -> NDArray[np.float64]:
    """The t for which P(|T| < t) is `confidence`, for each number of degrees of freedom.

    With t = √n·tan θ, that chance is the integral of cosⁿ⁻¹ from 0 to θ, over the same integral to π/2. It is
    smooth, so Gauss's quadrature is exact to rounding; and concave, so Newton's steps rise to the root.
    """
    n, places = np.unique(freedom, return_inverse=True)
    whole = np.array([math.exp(math.lgamma(k / 2) - math.lgamma((k + 1) / 2)) for k in n.tolist()])
    wanted = confidence * whole * math.sqrt(math.pi) / 2
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    angle = np.arctan(NormalDist().inv_cdf((1 + confidence) / 2) / np.sqrt(n))
    for _ in range(_NEWTON_STEPS):
        reached = (
            angle / 2 * (np.cos(np.outer(angle, (nodes + 1) / 2)) ** (n[:, None] - 1) * weights).sum(axis=1)
        )
        step = (wanted - reached) / np.cos(angle) ** (n - 1)
        angle += step
        if (np.abs(step) <= _SETTLED * angle).all():
            break
    return np.asarray(np.sqrt(n) * np.tan(angle))[places]
