package unravel.core.expression;

import unravel.api.Ket;

/** Where a trajectory is. A formula of the time alone gets none. */
record State(Ket psi, boolean jumped) {}
