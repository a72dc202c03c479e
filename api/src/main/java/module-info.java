/** The vocabulary of Unravel: kets, operators, models, the rate-operator algebra and the service interfaces. */
@SuppressWarnings({"module", "requires-automatic"})
module unravel.api {
    requires static transitive org.jspecify;
    requires hipparchus.core;
    requires unravel.numerics;

    exports unravel.api;
    exports unravel.api.analysis;
    exports unravel.api.strategy;
    exports unravel.api.equation to
            unravel.cli,
            unravel.core,
            unravel.positivity;
    exports unravel.api.message to
            unravel.cli,
            unravel.core,
            unravel.positivity,
            unravel.strategies;
}
