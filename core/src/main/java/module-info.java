/** Runs things: model files, the trajectory engines, statistics, the exact solver and plugin discovery. */
@SuppressWarnings({"module", "requires-automatic"})
module unravel.core {
    requires transitive unravel.api;
    requires com.fasterxml.jackson.core;
    requires com.fasterxml.jackson.jr.ob;
    requires com.google.common;
    requires com.google.guice;
    requires de.siegmar.fastcsv;
    requires jakarta.inject;
    requires hipparchus.core;
    requires org.bytedeco.openblas;
    requires org.apfloat;
    requires org.slf4j;
    requires org.snakeyaml.engine;
    requires unravel.numerics;

    exports unravel.core;
    exports unravel.core.model;
    exports unravel.core.model.bath to
            unravel.cli;
    exports unravel.core.run to
            unravel.cli;
    exports unravel.core.run.schedule to
            unravel.cli;
    exports unravel.core.store.format to
            unravel.cli;
    exports unravel.core.store to
            unravel.cli;

    uses org.slf4j.spi.SLF4JServiceProvider;
    uses unravel.api.analysis.Preflight;
    uses unravel.api.analysis.Viability;
    uses unravel.api.strategy.Strategy;

    provides unravel.numerics.dense.Blas with
            unravel.core.blas.OpenBlas;
}
