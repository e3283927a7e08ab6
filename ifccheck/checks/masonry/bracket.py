"""Finds the weakest product of a bracket that holds, with few evaluations."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.checks.masonry.pier import Finding, verify
from ifccheck.checks.masonry.traits import envelope, traits_of
from ifccheck.codes.masonry.simplified import WEAK
from ifccheck.core.materials import MasonryProduct


class Choice(NamedTuple):
    """The weakest product that holds, or the best one if none does."""

    product: MasonryProduct
    findings: list[Finding]  # one for each member
    holds: bool
    exception: MasonryProduct | None = None  # a stronger product that does not hold


def choose(members: Sequence[MasonryPier], products: Sequence[MasonryProduct]) -> Choice:
    search = _Search(members, products)
    found = search.weakest()
    index = len(products) - 1 if found is None else found
    findings = [search.finding(pier, index) for pier in range(len(members))]
    if found is None:
        return Choice(products[index], findings, False)
    # Under the simplified method alone, stronger is always better.
    doubtful = (pier for pier, finding in enumerate(findings) if not finding.by_strength_alone)
    exceptions = (search.exception(pier, index) for pier in doubtful)
    return Choice(products[index], findings, True, next(filter(None, exceptions), None))


class _Search:
    """Piers and products go by their index."""

    def __init__(self, members: Sequence[MasonryPier], products: Sequence[MasonryProduct]) -> None:
        self.members, self.products = members, products
        self.known: dict[tuple[int, int], Finding] = {}

    def finding(self, pier: int, index: int) -> Finding:
        if (pier, index) not in self.known:
            self.known[pier, index] = verify(self.members[pier], traits_of(self.products[index]))
        return self.known[pier, index]

    def weakest(self) -> int | None:
        """Raises the product for one failing pier at a time. The most loaded one usually settles it."""
        loads = [m.pier.load.g + m.pier.load.q for m in self.members]
        order = sorted(range(len(loads)), key=lambda pier: -loads[pier])
        index: int | None = 0
        while index is not None:
            pier = next((pier for pier in order if not self.finding(pier, index).holds), None)
            if pier is None:
                break
            if index == len(self.products) - 1:
                return None
            failure = self.finding(pier, index)
            index = (
                self.scaled(failure, index) if failure.by_strength_alone else self.bisected(pier, index + 1)
            )
        return index

    def scaled(self, failure: Finding, index: int) -> int:
        """The next product worth trying: resistance grows with f_k in proportion, apart from one step."""
        f_k = self.products[index].f_k
        # The least loads do not depend on f_k.
        scaling = [check.severity for check in failure.checks if not check.id.endswith("_min_load")]
        needed = f_k * max(scaling) * (1 - 1e-9)
        if f_k < WEAK:
            needed = min(needed, WEAK)
        last = len(self.products) - 1
        return bisect_left(self.products, needed, index + 1, last, key=lambda product: product.f_k)

    def bisected(self, pier: int, low: int) -> int | None:
        """Where mortar or creep decides, the strongest product need not be the best."""
        rest = {i: traits_of(self.products[i]) for i in reversed(range(low, len(self.products)))}
        best = (
            len(self.products) - 1,
            max(rest, key=lambda i: rest[i].f_vk0),
            max(rest, key=lambda i: rest[i].creep_slenderness),
            max(rest, key=lambda i: rest[i].fit_for_infill is not False),
        )
        high = next((i for i in best if self.finding(pier, i).holds), None)
        if high is None:
            return None
        return bisect_left(range(high), True, low, key=lambda i: self.finding(pier, i).holds)

    def exception(self, pier: int, index: int) -> MasonryProduct | None:
        """Tries all stronger products in one go, and one by one until they are strong enough for that."""
        promising = 0.0
        for i in range(index + 1, len(self.products)):
            if self.products[i].f_k >= promising:
                if verify(self.members[pier], envelope(self.products[i:])).holds:
                    break
                promising = 2 * self.products[i].f_k
            if not self.finding(pier, i).holds:
                return self.products[i]
        return None
