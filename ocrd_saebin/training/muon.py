"""Muon (Jordan and others, 2024): momentum, orthogonalised for each weight matrix.

`torch.optim.Muon` takes no convolution kernels and always computes in bfloat16, which most CPUs only emulate.
"""

from collections.abc import Iterable

import torch
from torch import Tensor

MOMENTUM = 0.95


def orthogonalise(matrix: Tensor) -> Tensor:
    """Return the matrix after five Newton-Schulz steps, which bring all its singular values close to 1.

    They work on the Gram matrix, which for a 3×3 kernel is a ninth of its size, and are applied to it all at once.
    """
    if matrix.shape[0] > matrix.shape[1]:
        return orthogonalise(matrix.T).T
    x = matrix / (matrix.norm() + 1e-7)
    gram = x @ x.T
    steps = identity = torch.eye(len(x), dtype=x.dtype, device=x.device)
    for _ in range(5):
        step = 3.4445 * identity + (2.0315 * gram - 4.775 * identity) @ gram
        steps, gram = step @ steps, step @ gram @ step
    return steps @ x


class Muon(torch.optim.Optimizer):
    def __init__(self, parameters: Iterable[Tensor], lr: float, weight_decay: float) -> None:
        super().__init__(parameters, {"lr": lr, "weight_decay": weight_decay})

    @torch.no_grad()
    def step(self, closure: None = None) -> None:  # type: ignore[override]
        for group in self.param_groups:
            for weight in group["params"]:
                if weight.grad is None:
                    continue
                momentum = self.state[weight].setdefault("momentum", torch.zeros_like(weight))
                momentum.lerp_(weight.grad, 1 - MOMENTUM)
                update = orthogonalise(weight.grad.lerp(momentum, MOMENTUM).flatten(1))
                adam_sized = 0.2 * max(update.shape) ** 0.5  # so that one learning rate serves both optimizers
                weight.mul_(1 - group["lr"] * group["weight_decay"])
                weight.sub_(update.reshape(weight.shape), alpha=group["lr"] * adam_sized)
