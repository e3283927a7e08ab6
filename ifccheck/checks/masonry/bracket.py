"""Finds the weakest product of a bracket that holds, with few evaluations."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ifccheck.checks.masonry.finding import Finding, Lack
from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.checks.masonry.pier import verify
from ifccheck.checks.masonry.traits import envelope, traits_of
from ifccheck.core.case import Pier
from ifccheck.core.materials import MasonryProduct


class Choice(NamedTuple):
    """The weakest product that holds, or the best one if none does."""

    product: MasonryProduct
    findings: list[Finding]  # one for each member
    holds: bool
    exception: MasonryProduct | None = None  # a stronger product that does not hold

    @property
    def lacks(self) -> Lack:
        found = Lack.NOTHING
        for finding in self.findings:
            found |= finding.lacks
        return found


class ProductSearch:
    """Piers and products go by their index."""

    def __init__(self, members: Sequence[MasonryPier], products: Sequence[MasonryProduct]) -> None:
        self.members, self.products = members, products
        self._known: dict[tuple[int, int], Finding] = {}

    def choice(self) -> Choice:
        piers = range(len(self.members))
        found = self.weakest(piers)
        index = len(self.products) - 1 if found is None else found
        findings = [self.finding(pier, index) for pier in piers]
        if found is None:
            return Choice(self.products[index], findings, False)
        # Under the simplified method alone, stronger is always better.
        doubtful = (pier for pier, finding in enumerate(findings) if not finding.by_strength_alone)
        exceptions = (self._exception(pier, index) for pier in doubtful)
        return Choice(self.products[index], findings, True, next(filter(None, exceptions), None))

    def finding(self, pier: int, index: int) -> Finding:
        if (pier, index) not in self._known:
            self._known[pier, index] = verify(self.members[pier], traits_of(self.products[index]))
        return self._known[pier, index]

    def weakest(self, piers: Iterable[int]) -> int | None:
        """Raises the product for one failing pier at a time. The most loaded one usually settles it."""
        order = sorted(piers, key=lambda i: -self.members[i].pier.load.g - self.members[i].pier.load.q)
        if order:
            # Under earth, the pier with the most fill for its least load may fail with any product.
            exposed = max(order, key=lambda i: _exposure(self.members[i].pier))
            order.sort(key=lambda i: i != exposed)
        index: int | None = 0
        while index is not None:
            pier = next((pier for pier in order if not self.finding(pier, index).holds), None)
            if pier is None:
                break
            index = self._raised(pier, index)
        return index

    def _raised(self, pier: int, index: int) -> int | None:
        """The next product that holds this pier."""
        failure = self.finding(pier, index)
        low = self._scaled(index, failure.least_scale)
        if low == len(self.products):
            return None

        def holds(i: int) -> bool:
            return self.finding(pier, i).holds

        high = self._scaled(index, failure.scale) if failure.scale else len(self.products)
        if low <= high < len(self.products) and holds(high):
            # The simplified method names it, and the general one seldom saves more than one class.
            if high == low or not holds(high - 1):
                return high
            high -= 1
        elif (best := next(filter(holds, self._best(low)), None)) is None:
            return None
        else:
            high = best
        return bisect_left(range(high), True, low, key=holds)

    def _scaled(self, index: int, factor: float) -> int:
        needed = self.products[index].f_k * factor * (1 - 1e-9)
        return bisect_left(self.products, needed, index + 1, key=lambda product: product.f_k)

    def _best(self, low: int) -> Iterator[int]:
        """Where mortar or creep decides, the strongest product need not be the best."""
        yield len(self.products) - 1
        rest = {i: traits_of(self.products[i]) for i in reversed(range(low, len(self.products)))}
        yield max(rest, key=lambda i: rest[i].f_vk0)
        yield max(rest, key=lambda i: rest[i].creep_slenderness)
        yield max(rest, key=lambda i: rest[i].fit_for_infill is not False)

    def _exception(self, pier: int, index: int) -> MasonryProduct | None:
        """Tries all stronger products in one go, and one by one until they are strong enough for that."""
        chosen = self.finding(pier, index)

        def as_good(other: Finding) -> bool:
            if other.posts and Lack.POSTS in other.lacks:
                return (
                    other.holds and chosen.posts is not None and other.posts.spacing >= chosen.posts.spacing
                )
            return other.holds

        promising = 0.0
        for i in range(index + 1, len(self.products)):
            if self.products[i].f_k >= promising:
                if as_good(verify(self.members[pier], envelope(self.products[i:]))):
                    break
                promising = 2 * self.products[i].f_k
            if not as_good(self.finding(pier, i)):
                return self.products[i]
        return None


def _exposure(pier: Pier) -> float:
    return pier.width_factor * pier.fill_height**2 / (pier.load.g_min + 1)
