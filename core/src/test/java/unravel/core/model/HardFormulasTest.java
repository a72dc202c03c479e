package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.model.Snippets.model;
import static unravel.core.model.Snippets.rate;
import static unravel.core.model.Snippets.scalar;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Timeline;

/** Special functions, and formulas that are fine on paper but fail in doubles. */
class HardFormulasTest {
    /** A function of t from 0 to 10, which an observable gives without a scan. */
    private static Coefficient function(String expression) {
        Operator.Term term = Snippets.operator("2", expression).terms().get(0);
        return term.coefficient().times(Coefficient.constant(term.matrix().get(0, 0)));
    }

    /** The values are SciPy's. X is 2: as a constant, as the time, and behind a cancellation that needs many digits. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            asin(X/4); 0.5235987755982989; 0.0
            asin(X); 1.5707963267948966; 1.3169578969248166
            asin(X/4 - X*0.75i); 0.2734872901415568; -1.226456871251406
            asin(i/2 - X); -1.2930420702371825; 1.3618009008578458
            acos(X/4); 1.0471975511965976; 0.0
            acos(X); 0.0; -1.3169578969248166
            acos(X/4 - X*0.75i); 1.2973090366533397; 1.226456871251406
            acos(i/2 - X); 2.863838397032079; -1.3618009008578458
            atan(X/4); 0.4636476090008061; 0.0
            atan(X/4 - X*0.75i); 1.2767950250211129; -0.6412373393653842
            atan(i/2 - X); -1.1265564408348223; 0.09641562020299617
            asinh(X/4); 0.48121182505960347; 0.0
            asinh(X/4 - X*0.75i); 1.0693110431581105; -1.1711572594583726
            asinh(i/2 - X); -1.4657153519472905; 0.22101863562288385
            acosh(X/4); 0.0; 1.0471975511965976
            acosh(X/4 - X*0.75i); 1.226456871251406; -1.2973090366533397
            acosh(i/2 - X); 1.3618009008578458; 2.863838397032079
            atanh(X/4); 0.5493061443340549; 0.0
            atanh(X); 0.5493061443340549; 1.5707963267948966
            atanh(X/4 - X*0.75i); 0.14694666622552977; -1.0172219678978514
            atanh(i/2 - X); -0.500370000052531; 1.421546861001807
            expm1(X/4); 0.6487212707001282; 0.0
            expm1(X/4 - X*0.75i); -0.8833740709806535; -1.644591201830844
            expm1(i/2 - X); -0.8812321154230542; 0.06488319105786541
            erf(X/4); 0.5204998778130465; 0.0
            erf(X/4 - X*0.75i); 3.3864053337276516; -1.6258350472446839
            erf(i/2 - X); -1.0035022433130363; 0.004740903031294336
            erfc(X/4); 0.4795001221869534; 0.0
            erfc(X); 0.004677734981047266; 0.0
            erfc(X/4 - X*0.75i); -2.386405333727651; 1.6258350472446839
            erfc(i/2 - X); 2.0035022433130365; -0.004740903031294336
            gamma(X/4); 1.7724538509055134; 0.0
            gamma(X/4 - X*0.75i); 0.15443097618696297; 0.1805275633737288
            gamma(i/2 - X); 0.32119401555446; -0.6409126690329978
            sinc(X/4); 0.958851077208406; 0.0
            sinc(X/4 - X*0.75i); 1.3467321608707281; 0.30295944424689053
            sinc(i/2 - X); 0.45700439899001893; 0.2226771812078996
            besselj(0, X); 0.22389077914123562; 0.0
            besselj(-3, -4*X); -0.2911322070659523; 0.0
            besselj(-1.5, X); -0.39562328135870356; 0.0
            besselj(1, X + i); 0.7906233925534284; -0.07993269416777597
            besselj(60, 15*X); 9.807557643128314e-14; 0.0
            coth(X) + sech(X) + sign(-X) + factorial(X + 3); 120.3031169495616278; 0
            floor(X*0.15/0.1) + ceil(X/4) + mod(X + 5, 3) + mod(-X, 3); 6; 0
            arg(i - X/2) + atan2(X, X); 3.141592653589793; 0
            erfcx(50*X); 0.005641613782989433; 0
            binomial(100*X, 2)/19900; 1; 0
            """)
    void evaluates(String expression, double re, double im) {
        String cancelled = "((" + expression.replace("X", "2") + ") + 1e20) - 1e20";
        Operator timed = model("times: [1.9, 2]\nobservables:\n  o: '" + expression.replace("X", "t") + "'")
                .observables()
                .get("o");
        for (Complex value :
                List.of(scalar(expression.replace("X", "2"), 0), timed.at(2).get(0, 0), scalar(cancelled, 0))) {
            assertThat(value.minus(new Complex(re, im)).abs()).isLessThan(1e-12 * Math.max(1e-8, Math.hypot(re, im)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sin(0.3*t)/t;                                 0.3*sinc(0.3*t)
            (1 - cos(t))/t^2;                             sinc(t/2)^2/2
            (1 - cos(t - 1.2345))/(t - 1.2345)^2;         sinc((t - 1.2345)/2)^2/2
            sin(pi*t)/(t - 1);                            -pi*sinc(pi*(t - 1))
            sin(3*t - 0.3)/(t - 0.1);                     3*sinc(3*t - 0.3)
            (exp(i*t) - 1)/t;                             i*exp(i*t/2)*sinc(t/2)
            (cos(0.1*t) - 1 + 0.1^2*t^2/2)/t^4;           sum(k = 2..9, (-1)^k*0.1^(2*k)*t^(2*k - 4)/factorial(2*k))
            exp(300*t)/(1 + exp(300*t));                  1/(1 + exp(-300*t))
            exp(100*t)/sqrt(1 + exp(200*t));              1/sqrt(1 + exp(-200*t))
            sinh(200*t)/cosh(200*t);                      tanh(200*t)
            exp(-800)*exp(80*t);                          exp(80*(t - 10))
            exp(2*t^2)*(1 - erf(t))*exp(-t^2);            erfcx(t)
            exp(t^2)*(erf(20) - erf(t));                  erfcx(t)
            exp(6*t)*(1 - tanh(3*t));                     2/(1 + exp(-6*t))
            log(1 + exp(100*t))/100;                      t + log(1 + exp(-100*t))/100
            t*log(t) + exp(-1/t);                         step(t - 1e-300)*(t*log(t) + exp(-1/t))
            exp(8*t)*(1 - tanh(4*t))*exp(-(500*(t - 7))^2); 2*exp(-(500*(t - 7))^2)
            """)
    void agreesWithAFormThatDoublesCanFollow(String hard, String easy) {
        Coefficient actual = function(hard);
        Coefficient expected = function(easy);
        for (double time :
                new double[] {0, 2e-323, 1e-9, 1e-4, 0.1, 0.1 + 1e-12, 1, 1 + 1e-9, 1.2345, 1.23451, 4.6, 7, 7.001, 10
                }) {
            Complex value = expected.at(time);
            assertThat(actual.at(time).minus(value).abs())
                    .as("at %s", time)
                    .isLessThan(2e-11
                            * (1e-5
                                    + Math.max(value.abs(), expected.at(0.7).abs())
                                    + 0.01 * expected.at(10).abs()));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1/(exp(1000) - 1);                0
            exp(1000)/(1 + exp(1000));        1
            exp(-1000)*exp(1001);             2.718281828459045
            factorial(200)/factorial(198);    39800
            (1 - cos(1e-9))/1e-18;            0.5
            exp(49)*(1 - erf(7));             0.07980005432915295
            """)
    void aConstantMayPassThroughWhatNoDoubleHolds(String expression, double value) {
        assertThat(scalar(expression, 0).re()).isCloseTo(value, within(1e-11 * value));
    }

    @ParameterizedTest
    @CsvSource({"1/t", "exp(100*t)", "exp(1000)", "log(0)", "sin(t)/t^2", "gamma(-1)"})
    void whatIsInfiniteOnPaperIsRefused(String expression) {
        assertThatThrownBy(() -> rate(expression)).hasMessageContaining("must be finite");
    }

    @Test
    void staircasesDeclareTheirSteps() {
        assertThat(rate("mod(t + 1, 4) + floor(t^2/49)/9 + 1 + sign(t - 0.5)").breakPoints())
                .usingComparatorWithPrecision(1e-13)
                .containsOnly(0.5, 3, 7, 7 * Math.sqrt(2));
    }

    @Test
    void aLongSumKeepsItsDigitsAndItsNarrowPulse() {
        Coefficient sum = rate("sum(k = 1..300, exp(-k*t/100)) + exp(-(1e4*(t - 7))^2)");
        for (double time : new double[] {1e-3, 0.5, 7, 7.0001, 9.99}) {
            double expected =
                    -Math.expm1(-3 * time) / Math.expm1(time / 100) + Math.exp(-Math.pow(1e4 * (time - 7), 2));
            assertThat(sum.re(time)).isCloseTo(expected, within(1e-13 * expected));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1/sqrt(t - 1);      1;  2
            1/sqrt(2 - t);      1;  2
            0.1*t^-0.9;         0;  1
            -log(t);            0;  1
            0.5/sqrt(abs(t - 0.5)); 0; 1.4142135623730951
            """)
    void anIntegrableSingularityKeepsItsIntegral(String rate, double start, double integral) {
        Model model = model("times: [" + start + ", " + (start + 1) + "]\nchannels:\n- operator: sm\n  rate: " + rate);
        Coefficient f = model.channels().get(0).rate();
        Timeline timeline = model.timeline();
        double sum = 0;
        for (int k = 0; k < timeline.segments(); k++) {
            double width = (timeline.edge(k + 1) - timeline.edge(k)) / 1000;
            for (int j = 0; j < 1000; j++) {
                sum += width * f.re(timeline.edge(k) + (j + 0.5) * width);
            }
        }
        assertThat(sum).isCloseTo(integral, within(1e-6));
    }

    @Test
    void aRateIsCutAtItsSignChangesThoughAnOperatorSharesIt() {
        Timeline timeline = model("""
                define: {f: (t - 0.51)*(t - 0.73)}
                channels: [{operator: sp + f*sm}, {operator: sz, rate: f}]""").timeline();
        assertThat(timeline.hasNegativeRate(timeline.segmentAt(0.6))).isTrue();
        assertThat(timeline.hasNegativeRate(timeline.segmentAt(0.8))).isFalse();
    }
}
