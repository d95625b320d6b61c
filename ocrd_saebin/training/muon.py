"""Muon (Jordan and others, 2024): momentum, orthogonalised for each weight matrix.

`torch.optim.Muon` takes no convolution kernels and always computes in bfloat16, which most CPUs only emulate.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import torch
from torch import Tensor

MOMENTUM = 0.95


def orthogonalise(matrices: Sequence[Tensor]) -> list[Tensor]:
    """Return the matrices after five Newton-Schulz steps, which bring all their singular values close to 1.

    These work on the Gram matrices, which for a 3×3 kernel are a ninth of its size. The matrices must have one
    shorter side, so that their Gram matrices can be stacked: a GPU takes as long to start a small product as a stack.
    """
    gram = torch.stack([x.T @ x if len(x) > x.shape[1] else x @ x.T for x in matrices])
    norms = gram.diagonal(dim1=1, dim2=2).sum(dim=1).sqrt()[:, None, None] + 1e-7
    identity = torch.eye(gram.shape[1], dtype=gram.dtype, device=gram.device)
    steps, gram, constant = identity / norms, gram / norms**2, 3.4445 * identity
    for _ in range(5):
        step = gram.baddbmm(gram, gram, beta=-4.775, alpha=2.0315).add_(constant)
        steps, gram = step.bmm(steps), step.bmm(gram).bmm(step)
    return [x @ own.T if len(x) > x.shape[1] else own @ x for x, own in zip(matrices, steps, strict=True)]


class Muon(torch.optim.Optimizer):
    def __init__(self, parameters: Iterable[Tensor], lr: float, weight_decay: float) -> None:
        super().__init__(parameters, {"lr": lr, "weight_decay": weight_decay})

    @torch.no_grad()
    def step(self, closure: None = None) -> None:  # type: ignore[override]
        for group in self.param_groups:
            by_shorter_side: dict[int, dict[Tensor, Tensor]] = defaultdict(dict)
            for weight in (weight for weight in group["params"] if weight.grad is not None):
                if (momentum := self.state[weight].get("momentum")) is None:
                    momentum = self.state[weight]["momentum"] = torch.zeros_like(weight)
                momentum.lerp_(weight.grad, 1 - MOMENTUM)
                direction = weight.grad.lerp(momentum, MOMENTUM).flatten(1)
                by_shorter_side[min(direction.shape)][weight] = direction
            for directions in by_shorter_side.values():
                for weight, update in zip(directions, orthogonalise(list(directions.values())), strict=True):
                    adam_sized = 0.2 * max(update.shape) ** 0.5  # With this, one learning rate serves both optimizers.
                    weight.mul_(1 - group["lr"] * group["weight_decay"])
                    weight.sub_(update.reshape(weight.shape), alpha=group["lr"] * adam_sized)
