"""Hand calculations, with figures chosen to make the powers exact."""

import pytest

from geodesign import soil


def test_schmitt():
    assert soil.schmitt(4000, 0.5, 27_000) == pytest.approx(2.1 * 160_000 / 30)


def test_balay():
    assert soil.balay(10_000, 0.5, 4) == pytest.approx(10_000 / (1 + 0.133 * 6))
    assert soil.balay(10_000, 1 / 3, 3) == pytest.approx(10_000 / (0.5 + 0.133 * 3))


def test_monnet():
    # γ·(Kp − K0)/0.015 = 10⁴ and 20·EI = 10⁴, so the fifth root is 10⁴. tanh 1 = 0.761594.
    assert soil.monnet(20, 0.5, 8, 500) == pytest.approx(10_000)
    assert soil.monnet(20, 0.5, 8, 32 * 500) == pytest.approx(2 * 10_000)
    assert soil.monnet(20, 0.5, 8, 500, c=30, cohesion_passive=150) == pytest.approx(17_615.94)


def test_terzaghi():
    assert soil.terzaghi(0.3, 3.3, 10, 35, displacement=0.015) == pytest.approx((3000, 200))
    assert soil.terzaghi(0.3, 2.84, 4, 21.4) == pytest.approx((1000, 100))  # Over 25.4 mm.


def test_arguments_out_of_range():
    with pytest.raises(ValueError, match="alpha"):
        soil.schmitt(4000, 0, 27_000)
    with pytest.raises(ValueError, match="both c and cohesion_passive"):
        soil.monnet(20, 0.5, 8, 500, c=30)
