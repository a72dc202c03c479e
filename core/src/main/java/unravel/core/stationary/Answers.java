package unravel.core.stationary;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.core.Correlations;
import unravel.core.SteadyState;
import unravel.core.model.Quantities;

/** The results, as they are handed out. */
final class Answers {
    private Answers() {}

    /** An observable's mean. */
    record Mean(Complex value, boolean complex, double error) {}

    record Steady(
            Map<String, Mean> means,
            Map<String, double[]> counts,
            boolean isUnique,
            double stateError,
            Matrix state,
            List<String> notes,
            List<String> warnings)
            implements SteadyState {
        @Override
        public Map<String, Complex> observables() {
            return ImmutableMap.copyOf(Maps.transformValues(means, Mean::value));
        }

        @Override
        public boolean isComplex(String observable) {
            return mean(observable).complex;
        }

        @Override
        public Map<String, double[]> cumulants() {
            return copy(counts);
        }

        @Override
        public double error() {
            return means.values().stream().mapToDouble(Mean::error).reduce(stateError, Math::max);
        }

        @Override
        public double error(String observable) {
            return mean(observable).error;
        }

        private Mean mean(String name) {
            Mean mean = means.get(name);
            if (mean == null) {
                throw new InvalidInputException("there is no observable '" + name + "', only " + means.keySet());
            }
            return mean;
        }
    }

    record Correlated(
            Model model,
            Quantities asked,
            Map<String, List<Complex>> correlations,
            Map<String, double[]> transforms,
            List<String> notes,
            List<String> warnings)
            implements Correlations {
        @Override
        public double[] times() {
            return model.times();
        }

        @Override
        public double[] frequencies() {
            return asked.frequencies();
        }

        @Override
        public Map<String, double[]> spectra() {
            return copy(transforms);
        }
    }

    private static Map<String, double[]> copy(Map<String, double[]> arrays) {
        return ImmutableMap.copyOf(Maps.transformValues(arrays, double[]::clone));
    }
}
