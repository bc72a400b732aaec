"""Elastic resistance of soldier piles, per metre of wall (EN 1993-1-1:2005). See docs/steel.md."""

from math import sqrt
from typing import NamedTuple

from geodesign.core.working import NotChecked, Step, Worked
from geodesign.sections import steel
from geodesign.sections.profiles import Profile


class SoldierPileResistance(NamedTuple):
    """A corroded profile, its yield strength and Young's modulus [kPa], and its spacing [m]."""

    pile: Profile
    strength: float
    modulus: float
    spacing: float

    def shear(self, factor: float) -> Worked:
        """The plastic shear resistance [kN/m]."""
        pile, fy = self.pile, self.strength
        slenderness = (pile.height - 2 * pile.flange) / pile.web / steel.epsilon(fy)
        if slenderness > 72:
            raise NotChecked(
                f"The web of {pile.name} may buckle in shear, which is out of scope: choose a"
                " thicker web, or give the section's moment and shear resistances."
            )
        area = pile.area - (2 * pile.width - pile.web - 2 * pile.root) * pile.flange
        steps = [
            Step("Flange after corrosion, tf", pile.flange * 1e3, "mm"),
            Step("Web after corrosion, tw", pile.web * 1e3, "mm"),
            Step("Yield strength, fy", fy, "kPa"),
            Step("Partial factor, γM0", factor),
            Step("Spacing", self.spacing, "m"),
            Step("Web slenderness, (hw/tw)/ε", slenderness),
            Step("Shear area of a pile, Av", area * 1e4, "cm²"),
        ]
        resistance = area * fy / sqrt(3) / factor / self.spacing
        return steel.with_final_step(steps, "Shear resistance, VRd", resistance, "kN/m")

    def bending(self, loading: steel.Loading) -> Worked:
        """The moment [kNm/m] that the piles can carry along with these forces [kN/m]."""
        shear, axial, length, _, factor, buckling_factor = loading
        pile, webs = self.pile, self.shear(factor)
        steps = [*webs.steps, Step("Shear, VEd", abs(shear), "kN/m")]
        if abs(shear) > webs.value:
            return steel.sheared_through(steps)
        modulus = 2 * pile.inertia / pile.height
        full = modulus * self.strength / factor / self.spacing
        squash = pile.area * self.strength / factor / self.spacing
        rho, share = steel.shear_reduction(shear, webs.value), axial / squash
        left = max(1 - rho - abs(share), 0.0)
        steps += [
            Step("Modulus of a pile after corrosion, Wel", modulus * 1e6, "cm³"),
            Step("Moment resistance of the section, Mc,Rd", full, "kNm/m"),
            Step("Reduction for shear, ρ", rho),
            Step("Axial force, NEd", axial, "kN/m"),
            Step("Plastic axial resistance, Npl,Rd", squash, "kN/m"),
        ]
        if axial > 0 and length:
            buckling = self._left_by_buckling(axial, length, factor, buckling_factor)
            left = min(left, buckling.value)
            steps += buckling.steps
        if left:
            bent = left * pile.flat_web / pile.height
            compressed = max(share, 0.0)
            pile.refuse_class_4(self.strength, (compressed - bent) / (compressed + bent))
        return steel.with_final_step(steps, "Moment resistance, MRd", left * full, "kNm/m")

    def _left_by_buckling(
        self, axial: float, length: float, factor: float, buckling_factor: float
    ) -> Worked:
        """The share of Mc,Rd that formula 6.61 leaves, with annex B's kyy and Cmy = 1."""
        pile = self.pile
        critical = steel.critical_force(self.modulus * pile.inertia, length) / self.spacing
        squash = pile.area * self.strength / self.spacing
        slenderness = sqrt(squash / critical)
        chi = steel.buckling_reduction(slenderness, pile.buckling_curves[0])
        share = axial / (chi.value * squash / buckling_factor)
        kyy = 1 + 0.6 * min(slenderness, 1) * share
        steps = [
            Step("Buckling length", length, "m"),
            Step("Critical force, Ncr", critical, "kN/m"),
            *chi.steps,
            Step("Partial factor, γM1", buckling_factor),
            Step("Interaction factor, kyy", kyy),
        ]
        left = max(1 - share, 0.0) / kyy * factor / buckling_factor
        return steel.with_final_step(
            steps, "Share of the moment resistance left by buckling", left, ""
        )
