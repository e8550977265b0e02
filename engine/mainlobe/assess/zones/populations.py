"""The field as the public's limits see it, and as the workers' do, with each antenna kept apart."""

from dataclasses import dataclass, replace
from functools import cached_property

import polars as pl

from mainlobe.assess.criteria import criteria_in_force
from mainlobe.assess.exposure.field import Field
from mainlobe.assess.preparation.beams import merge_carriers
from mainlobe.assess.preparation.network import Network
from mainlobe.assess.preparation.prepared import PreparedInventory
from mainlobe.physics import body
from mainlobe.rules.schema import Population


@dataclass(frozen=True)
class People:
    """One population, with the network under its limits. All of it is at the worst open values."""

    name: Population
    prepared: PreparedInventory

    @cached_property
    def network(self) -> Network:
        own = self.prepared.network
        beams = merge_carriers(own.rows, own.patterns, self.prepared.criteria, by_antenna=True)
        return replace(own, beams=beams)

    @cached_property
    def field(self) -> Field:
        """Return the field by which listed points and roofs are judged."""
        criteria = self.prepared.criteria
        whole = Field.of_network(self.network, criteria)
        return whole.for_checks(criteria.exposure_checks, ["envelope"])

    @cached_property
    def at_spots(self) -> Field:
        return self._judging(but_means=False)

    @cached_property
    def at_any_height(self) -> Field:
        """Return the field for a scan that covers the whole body, and so meets its peak anyway."""
        lowest, highest = self.prepared.criteria.method.roof_heights_m
        is_covered = lowest <= body.SLICE_M / 2 and highest >= body.HEIGHT_M
        return self._judging(but_means=True) if is_covered else self.field

    @cached_property
    def unknown_sites(self) -> pl.Series:
        """Return the sites that have a row which cannot be assessed under these limits."""
        return self.network.masts.filter(~pl.col("assessable"))["site"].unique()

    @cached_property
    def sites_of_open_height(self) -> pl.Series:
        return self.network.rows.filter("counts", pl.col("height_m").is_null())["site"].unique()

    def _judging(self, *, but_means: bool) -> Field:
        criteria = self.prepared.criteria.at_spots(but_means=but_means)
        return replace(self.field, criteria=criteria).for_checks(criteria.exposure_checks)


def populations(prepared: PreparedInventory) -> list[People]:
    """Return the public, and then the workers if the rule set has limits for them."""
    criteria = prepared.criteria
    found = [People("public", prepared)]
    if rules := criteria.rules.for_workers():
        theirs = criteria_in_force(rules, criteria.basis, criteria.as_of)
        found.append(People("workers", prepared.under(theirs)))
    return found
