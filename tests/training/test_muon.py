import pytest
import torch

from ocrd_saebin.training.muon import orthogonalise


@pytest.mark.parametrize("shape", [(16, 144), (144, 16), (32, 32), (1, 9)])
@pytest.mark.parametrize("size", [1e-3, 1e3])
def test_an_update_keeps_its_directions_and_gets_even_steps_along_them(shape, size):
    generator = torch.Generator().manual_seed(0)
    left, _, right = torch.linalg.svd(torch.randn(shape, generator=generator), full_matrices=False)
    uneven = size * torch.logspace(0, -2, len(right))
    steps = left.T @ orthogonalise([torch.ones(shape[::-1]), left * uneven @ right])[1] @ right.T
    assert ((steps.diag() > 0.6) & (steps.diag() < 1.25)).all()
    assert (steps - steps.diag().diag()).abs().max() < 0.01


def test_a_gradient_of_zero_moves_nothing():
    assert not orthogonalise([torch.zeros(4, 36)])[0].any()
