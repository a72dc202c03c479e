package unravel.strategies;

import java.util.Optional;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.analysis.Viability;
import unravel.api.strategy.Context;
import unravel.api.strategy.Options;

/** A context without the engine. Any targets give the master equation, so one fixed arc can stand for the analysis. */
record Given(Model model, Options options) implements Context {
    @Override
    public <T> Optional<T> service(Class<T> type) {
        Viability oneArc = any -> new OneArc(any.initial());
        return type == Viability.class && model.dimension() == 2 ? Optional.of(type.cast(oneArc)) : Optional.empty();
    }

    private record OneArc(InitialState initial) implements Viability.Chart, Viability.Arcs {
        @Override
        public Ket pole() {
            return Ket.basis(2, 0);
        }

        @Override
        public double margin() {
            return 0.1;
        }

        @Override
        public double[] breakPoints() {
            return new double[0];
        }

        @Override
        public Viability.Arcs around(double time) {
            return this;
        }

        @Override
        public int count() {
            return 1;
        }

        @Override
        public boolean spansPole(int arc) {
            return false;
        }

        @Override
        public double from(int arc, double time) {
            return 1.2;
        }

        @Override
        public double to(int arc, double time) {
            return 1.7;
        }
    }
}
