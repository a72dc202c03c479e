/** The numerics of Unravel: storage, products, decompositions and steppers. None of it is a promise to other programs. */
@SuppressWarnings({"module", "requires-automatic"})
module unravel.numerics {
    requires static transitive org.jspecify;
    requires ejml.core;
    requires ejml.zdense;
    requires hipparchus.core;

    exports unravel.numerics to
            unravel.api,
            unravel.cli,
            unravel.core,
            unravel.positivity;
    exports unravel.numerics.dense to
            unravel.api,
            unravel.cli,
            unravel.core,
            unravel.positivity;
    exports unravel.numerics.generator to
            unravel.api,
            unravel.core,
            unravel.positivity;
    exports unravel.numerics.kernel to
            unravel.api,
            unravel.cli,
            unravel.core,
            unravel.positivity;
    exports unravel.numerics.lowrank to
            unravel.core;
    exports unravel.numerics.polynomial to
            unravel.api,
            unravel.core,
            unravel.positivity;
    exports unravel.numerics.solve to
            unravel.core;
    exports unravel.numerics.step to
            unravel.core,
            unravel.positivity;
    exports unravel.numerics.storage to
            unravel.api,
            unravel.cli,
            unravel.core,
            unravel.positivity;

    uses unravel.numerics.dense.Blas;
}
