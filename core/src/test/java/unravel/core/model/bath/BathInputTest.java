package unravel.core.model.bath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.strategy.Options;
import unravel.core.model.ModelFile;
import unravel.core.store.Fingerprint;

class BathInputTest {
    private static final String BIASED = "0.5*sz + 0.4*sx";
    private static final String TABLE = "w,J\n0,0\n0.5,0.05\n1,0.1\n";

    /** The keys of the bath are separated by semicolons, and the first stands on line 6. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            coupling: sm; spectrum: w -> 1 | 6:15 | must be Hermitian
            coupling: t*sx; spectrum: w -> 1 | 6:15 | must be constant
            coupling: sx | 6:5 | needs 'spectral-density'
            coupling: sx; spectrum: w -> w | 7:15 | must not be negative, but is -1.28062
            coupling: sx; spectral-density: w -> -w | 7:23 | the spectral density must not be negative
            coupling: sx; spectrum: w -> w*(3 - w)*step(w); lamb-shift: true | 7:15 | must not be negative
            coupling: sx; spectral-density: w -> w; temperature: -1 | 8:18 | must not be negative, but is -1
            coupling: sx; spectral-density: w -> w; temperature: t | 8:18 | must be a real constant
            coupling: sx; spectrum: w -> 1; temperature: 1 | 8:5 | takes no 'temperature'
            coupling: sx; spectrum: w -> 1; equation: tlc2 | 8:15 | Did you mean 'tcl2'
            coupling: sx; spectral-density: w -> w; lamb-shift: true | 7:23 | need a cut-off
            coupling: sx; spectrum: w -> step(w - 0.1); lamb-shift: true | 7:15 | the Lamb shift diverges
            coupling: sx; spectrum: w -> step(w)*exp(-w); lamb-shift: true | 7:15 | jumps at 0
            coupling: sx; spectral-density: w -> ohmic(w, 1, 1, 0.5); temperature: 1 | 7:23 | S(0) is infinite
            coupling: sx; spectrum: w -> 1/abs(w); equation: tcl2 | 7:15 | need a lower cut-off
            coupling: sx; spectrum: w -> 1; equation: tcl2; secular-cutoff: 1 | 6:5 | redfield alone
            coupling: sx; spectrum: w -> 1; reference: t*sz | 8:16 | must be constant
            """)
    void badInputGetsItsPlaceAndCause(String bath, String place, String cause) {
        assertThatThrownBy(() -> model(BIASED, bath))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("m.yaml:" + place + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void aDrivenSystemNeedsAReference() {
        String bath = "coupling: sx; spectral-density: w -> w";
        assertThatThrownBy(() -> model("sz + cos(t)*sx", bath))
                .hasMessageContaining("Name that as the bath's 'reference'");
        assertThat(rates(model("sz + cos(t)*sx", bath + "; reference: sz; equation: secular")))
                .containsExactly(4);
    }

    @Test
    void tooManyLevelsAreRefusedBeforeAnyWork() {
        assertThatThrownBy(() -> file("dims: {sites: 17, levels: 2}\ninitial: vacuum\ntimes: [0, 1]\n"
                                + "baths: [{coupling: sx(0), spectrum: w -> 1}]")
                        .model())
                .hasMessageStartingWith("m.yaml:4:")
                .hasMessageContaining("on 131072 levels");
    }

    @Test
    void aSpectrumIsReadOnlyAtTheGapsThatTheCouplingConnects() {
        assertThat(rates(model("2*sz", "coupling: sx; spectrum: w -> 1/abs(w); equation: secular")))
                .containsExactly(0.25, 0.25);
        assertThat(model("sz", "coupling: sx; spectral-density: w -> w*(3 - w)").notes())
                .singleElement()
                .asString()
                .contains("negative");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ohmic(w, 0.1, 4) | 0.2*exp(-0.5)
            ohmic(w, 0.1, 4, 3) | 0.05*exp(-0.5)
            drude(w, 0.1, 4) | 0.08
            underdamped(w, 3, 0.5, 1) | 0.9
            """)
    void theBuiltInsFollowTheirFormulas(String density, String atTwo) {
        ModelFile file = qubit("sz", "coupling: sx; equation: secular; spectral-density: w -> " + density);
        assertThat(rates(file.model())).containsExactly(new double[] {2 * file.number(atTwo)}, within(1e-14));
    }

    @Test
    void aGapBeyondATableIsNoted() {
        String bath = "coupling: sx; equation: secular; spectral-density: w -> table(\"J.csv\", \"J\")";
        Model inside = model("0.4*sz", bath);
        assertThat(rates(inside)).containsExactly(new double[] {0.16}, within(1e-12));
        assertThat(inside.notes()).isEmpty();
        assertThat(model("sz", bath).notes()).singleElement().asString().contains("the gap 2");
    }

    @Test
    void bathsShareASpectrumUnlessItUsesTheirIndex() {
        String bath = "coupling: sx; for: k = 1..3; equation: secular; spectral-density: ";
        assertThat(CoupledBaths.of(model("sz", bath + "w -> w")).orElseThrow().summaries())
                .hasSize(1);
        assertThat(rates(model("sz", bath + "w -> k*w"))).containsExactly(4, 8, 12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spectral-density: w -> ohmic(w, 0.05, 4); temperature: 0.8 | false
            spectral-density: w -> ohmic(w, 1, 4); temperature: 0.8 | true
            spectral-density: w -> underdamped(w, 0.05, 0.01, 1.28) | true
            spectrum: w -> 100 | false
            spectrum: w -> 0.01*step(w) | false
            """)
    void aCouplingIsTooStrongWhereTheSpectrumChangesAcrossALinewidth(String spectrum, boolean warned) {
        assertThat(CoupledBaths.of(model(BIASED, "coupling: sz; " + spectrum))
                        .orElseThrow()
                        .warnings())
                .hasSize(warned ? 1 : 0);
    }

    @Test
    void theFingerprintFollowsEveryInputOfABath() {
        String bath = "coupling: sz; spectral-density: w -> ohmic(w, 0.05, 4)";
        assertThat(difference(bath, "coupling: sz; spectral-density: x -> exp(-x/4)*x/20; temperature: 0"))
                .isEmpty();
        for (String more : new String[] {
            "*1.0001",
            "; temperature: 1",
            "; lamb-shift: true",
            "; equation: secular",
            "; reference: sx",
            "; secular-cutoff: 1"
        }) {
            assertThat(difference(bath, bath + more)).contains("the model's baths");
        }
        assertThat(difference(bath, bath.replace("sz", "sy"))).contains("the model's baths");
    }

    @Test
    void aBadRateOfACrossTermGetsItsPlace() {
        assertThatThrownBy(() -> file("dims: 2\ninitial: ket(0)\ntimes: [0, 1]\nchannels:\n- {operator: sz}\n"
                                + "- {operator: sm, with: sx, rate: 1/t}")
                        .model())
                .hasMessageStartingWith("m.yaml:6:34: ")
                .hasMessageContaining("must be finite");
    }

    private static Optional<String> difference(String one, String other) {
        return Fingerprint.of(model(BIASED, one), Options.NONE)
                .difference(Fingerprint.of(model(BIASED, other), Options.NONE));
    }

    private static double[] rates(Model model) {
        return model.channels().stream()
                .mapToDouble(channel -> channel.rate().re(0))
                .toArray();
    }

    private static Model model(String hamiltonian, String bath) {
        return qubit(hamiltonian, bath).model();
    }

    private static ModelFile qubit(String hamiltonian, String bath) {
        return file("dims: 2\nhamiltonian: " + hamiltonian + "\ninitial: ket(1)\ntimes: [0, 5]\nbaths:\n  - "
                + bath.replace("; ", "\n    "));
    }

    private static ModelFile file(String text) {
        return ModelFile.restore(text, "m.yaml", Map.of("J.csv", TABLE.getBytes(StandardCharsets.UTF_8)), Map.of());
    }
}
