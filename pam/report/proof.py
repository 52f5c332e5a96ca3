"""What the search for the optimum has shown."""

import math
from collections.abc import Sequence

from pam.common.job import Job
from pam.common.text import counted, listed
from pam.core.methods.optimal.proof import Proof
from pam.core.methods.partition import Partition
from pam.report.layout import field, paragraph


def proof_part(job: Job, result: Partition, proof: Proof) -> list[str]:
    lines = [f"   LOWER BOUND           ={field(proof.lower_bound, 12, 3)}", ""]
    constraints = proof.constraints
    for what, objects in (("REQUIRED", constraints.required), ("FORBIDDEN", constraints.forbidden)):
        if objects:
            lines += paragraph(f"{what} AS MEDOIDS: {listed(list(map(job.label, objects)), 30)}")
    return lines + paragraph(" ".join(f"{each}." for each in _findings(result, proof)))


def proof_summary(results: Sequence[Partition]) -> list[str]:
    proofs = [(result, result.proof) for result in results if result.proof]
    if len(proofs) <= 1:
        return ["; ".join(_findings(*pair)) for pair in proofs]
    gaps = [
        f"{_gap(result, proof)} FOR K = {result.k}" for result, proof in proofs if not proof.proven
    ]
    missed = [str(result.k) for result, proof in proofs if proof.pam_objective > result.objective]
    found = "EACH CLUSTERING IS THE BEST POSSIBLE"
    if gaps:
        found = f"THE SEARCH WAS CUT SHORT, WITH ROOM TO IMPROVE BY AT MOST {', '.join(gaps)}"
    pam = f"ENDED ABOVE FOR K = {', '.join(missed)}" if missed else "DID AS WELL"
    return [f"{found}{_scope(proofs[0][1])}; PAM {pam}"]


def _scope(proof: Proof) -> str:
    """What the search was held to."""
    constraints = proof.constraints
    under = " UNDER THESE CONSTRAINTS" if constraints.required or constraints.forbidden else ""
    if proof.untried:
        return f"{under} WITHOUT TRYING {counted(len(proof.untried), 'OBJECT').upper()} OF WEIGHT 0"
    return under


def _findings(result: Partition, proof: Proof) -> list[str]:
    found = "THIS IS THE BEST POSSIBLE CLUSTERING"
    if not proof.proven:
        found = f"THE SEARCH WAS CUT SHORT: THIS CAN BE IMPROVED BY AT MOST {_gap(result, proof)}"
    found += _scope(proof)
    if proof.pam_objective <= result.objective:
        return [found, "PAM ENDED HERE TOO"]
    if not result.objective:
        return [found, "PAM ENDED ABOVE IT"]
    return [found, f"PAM ENDED {_percent(proof.pam_objective / result.objective - 1)} ABOVE IT"]


def _gap(result: Partition, proof: Proof) -> str:
    """Rounded up, since it is a promise."""
    return _percent(1 - proof.lower_bound / result.objective, upwards=True)


def _percent(share: float, upwards: bool = False) -> str:
    """With two digits at least."""
    percent = 100 * max(share, 1e-12)
    decimals = max(1 - math.floor(math.log10(percent)), 1)
    rounded = math.ceil(percent * 10**decimals) / 10**decimals if upwards else percent
    return f"{rounded:.{decimals}f}%"
