package unravel.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import unravel.api.strategy.Options;
import unravel.core.model.ModelFile;
import unravel.core.store.format.Json;

class FingerprintTest {
    /** Version 1.0.0 cut its times elsewhere, for the shared f, and lost digits in the third rate. */
    private static final String MODEL = """
            dims: 2
            define: {f: "(t - 0.51)*(t - 0.73)"}
            channels:
              - {operator: sp + f*sm, rate: 0.01}
              - {operator: sz, rate: f}
              - {operator: sm, rate: (1 - exp(-t))/t}
              - {operator: sx, rate: -0.001}
            initial: ket(0) + ket(1)
            times: [1e-12, 1]
            """;

    private static final String SAVED_BY_1_0_0 = """
            {"the model's dimensions": [3.766621616427285, 3.766621616427285], "the model's times":
            [1.4315279970503934, 1.4315279970503934], "the model's Hamiltonian": [0.0, 0.0],
            "the model's jump operators": [3.766621616427285, 3.766621616427285, 1.1063466915672124,
            1.1063466915672124, 1.8833108082136425, 1.8833108082136425, 1.0264337715925977, 1.0264337715925977,
            32.78185815889636, 34.13430784335839, 1.8833108082136425, 1.8833108082136425, -0.7094429422539597,
            3.0571786741733256, 1.8833108082136425, 1.8833108082136425, 1.8833108082136425, 1.8833108082136425,
            1.0264337715925977, 1.0264337715925977, 1.8833108082136425, 1.8833108082136425, 1.8833108082136425,
            1.8833108082136425, 2.1327804631598104, 2.1327804631598104, 1.8833108082136425, 1.8833108082136425],
            "the model's rates": [0.018833108082136424, 0.018833108082136424, 32.78185815889636, 34.13430784335839,
            303.863598941941, 303.863598941941, -0.0018833108082136425, 0.0018833108082136425],
            "the model's initial state": [0.0850399145083494, 77.30526508069545, 0.24233429481807875,
            69.05839265643908], "the model's observables": [1.8833108082136425, 1.8833108082136425,
            2.1327804631598104, 2.1327804631598104, 1.8833108082136425, 1.8833108082136425, 1.8833108082136425,
            1.8833108082136425, 0.6435562139357027, 3.2982077423719542, 1.8833108082136425, 1.8833108082136425,
            1.8833108082136425, 1.8833108082136425, -0.7094429422539597, 3.0571786741733256, 1.8833108082136425,
            1.8833108082136425]}
            """;

    private static Fingerprint of(String text) {
        return Fingerprint.of(ModelFile.parse(text, "m.yaml", Path.of(".")).model(), Options.NONE);
    }

    @Test
    void aModelWhoseFormulasAreNowRepairedIsStillRecognised() {
        String document = "{\"format\": 1, \"fingerprint\": " + SAVED_BY_1_0_0 + "}";
        Fingerprint saved = Fingerprint.read(
                Json.parse(document.getBytes(StandardCharsets.UTF_8), "saved").object("fingerprint"));
        assertThat(saved.difference(of(MODEL))).isEmpty();
        assertThat(saved.difference(of(MODEL.replace("rate: 0.01", "rate: 0.02"))))
                .isPresent();
    }
}
