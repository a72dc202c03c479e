/** The built-in unravelings, as ordinary plugins. */
module unravel.strategies {
    requires unravel.api;

    provides unravel.api.strategy.Strategy with
            unravel.strategies.Mcwf,
            unravel.strategies.WRoqj,
            unravel.strategies.RRoqj,
            unravel.strategies.PsiRoqj,
            unravel.strategies.FixedBasis,
            unravel.strategies.Steered,
            unravel.strategies.Nmqj,
            unravel.strategies.Signed;
}
