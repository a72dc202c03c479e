package unravel.core.model.scalar;

import unravel.api.Ket;

/** Where a trajectory is. A formula of the time alone gets none. */
public record PathState(Ket psi, boolean jumped) {}
