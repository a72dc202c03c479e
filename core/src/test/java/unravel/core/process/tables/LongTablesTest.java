package unravel.core.process.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.core.model.ModelFile;

class LongTablesTest {
    private static final int ROWS = 20_000;

    /** Two drives and a rate that is 0 for a while, with noise in every row and one strong spike. */
    private static Model model(double noise, String hamiltonian, String channel) {
        SplittableRandom random = new SplittableRandom(3);
        StringBuilder rows = new StringBuilder("t,x,y,g\n");
        for (int k = 0; k <= ROWS; k++) {
            double t = 4.0 * k / ROWS;
            rows.append(t).append(',').append(Math.sin(2 * t) + noise * random.nextGaussian() + (k == 7001 ? 500 : 0));
            rows.append(',').append(Math.cos(t) + noise * random.nextGaussian());
            rows.append(',')
                    .append(Math.max(0, Math.cos(t)) * (1 + noise * random.nextGaussian()))
                    .append('\n');
        }
        String text = """
                dims: 2
                define:
                  x: table("d.csv", "x")
                  y: table("d.csv", "y", "hold")
                  g: table("d.csv", "g")
                initial: ket(1)
                times: [0, 0.7, 1.40021, 4]
                """ + "hamiltonian: " + hamiltonian + "\nchannels: [" + channel + "]";
        return ModelFile.restore(
                        text, "m.yaml", Map.of("d.csv", rows.toString().getBytes(StandardCharsets.UTF_8)), Map.of())
                .model();
    }

    /** The state without jumps at the output times, by the classical Runge–Kutta method between all edges. */
    private static List<Ket> evolved(Model model) {
        Operator k = model.effectiveHamiltonian().times(new Complex(0, -1));
        Timeline timeline = model.timeline().refined(Operator.zero(2), model.times());
        List<Ket> states = new ArrayList<>();
        Ket psi = model.initial().components().get(0).ket();
        for (int s = 0; s < timeline.segments(); s++) {
            int steps = (int) Math.ceil((timeline.edge(s + 1) - timeline.edge(s)) / 3e-4);
            double h = (timeline.edge(s + 1) - timeline.edge(s)) / steps;
            for (int j = 0; j < steps; j++) {
                Ket sum = psi;
                KetBuffer slope = new KetBuffer(2);
                double[] nodes = {0, 0.5, 0.5, 1};
                for (int stage = 0; stage < 4; stage++) {
                    k.apply(
                            timeline.inside(s, timeline.edge(s) + (j + nodes[stage]) * h),
                            psi.plus(slope.times(h * nodes[stage])),
                            slope);
                    sum = sum.plus(slope.times(h / (stage % 3 == 0 ? 6 : 3)));
                }
                psi = sum;
            }
            if (timeline.edge(s + 1) >= model.times()[states.size() + 1] - 1e-12) {
                states.add(psi);
            }
        }
        return states;
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0.001; x*sx + y*sy + sz;       {operator: sm, rate: g};      1000
            0.01;  x*sx + cos(9*t)*sz;     {operator: sm, rate: g};      1000
            0;     30*sz + x*cos(60*t)*sx; {operator: sm*sqrt(g)};       4000
            """)
    void fewStretchesGiveTheSameState(double noise, String hamiltonian, String channel, int mostSegments) {
        Model model = model(noise, hamiltonian, channel);
        Model averaged = LongTables.averaged(model, 1e-6).orElseThrow();
        assertThat(averaged.timeline().segments()).isLessThan(mostSegments);
        assertThat(averaged.timeline().hasNegativeRate()).isFalse();
        List<Ket> expected = evolved(model);
        List<Ket> actual = evolved(averaged);
        assertThat(actual).hasSize(3);
        for (int k = 0; k < 3; k++) {
            assertThat(Math.sqrt(actual.get(k).plus(expected.get(k).times(-1)).normSquared()))
                    .isCloseTo(0, within(1e-6));
        }
    }
}
