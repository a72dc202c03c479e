/** Divisibility, the positivity domain, the necessary conditions for a positive unraveling, and viability. */
module unravel.positivity {
    requires transitive unravel.api;
    requires unravel.numerics;

    exports unravel.positivity;

    provides unravel.api.analysis.Preflight with
            unravel.positivity.service.PreflightService;
    provides unravel.api.analysis.Viability with
            unravel.positivity.viability.ViabilityService;
}
