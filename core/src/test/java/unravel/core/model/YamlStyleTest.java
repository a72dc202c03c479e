package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.core.model.Snippets.assertClose;
import static unravel.core.model.Snippets.model;
import static unravel.core.model.Snippets.operator;

import org.junit.jupiter.api.Test;
import unravel.api.Channel;
import unravel.api.Model;

class YamlStyleTest {
    @Test
    void aWrittenKeyWinsOverAMergedOneAndAnEarlierMergeOverALater() {
        Model model = model("""
                channels:
                  - &weak {operator: sm, rate: 0.1}
                  - &strong {<<: *weak, rate: 2}
                  - operator: sp
                    <<: [*strong, *weak]
                """);
        assertThat(model.channels()).extracting(Channel::name).containsExactly("sm", "sm", "sp");
        assertThat(model.channels()).extracting(channel -> channel.rate().re(0)).containsExactly(0.1, 2.0, 2.0);
        assertThatThrownBy(() -> model("channels: [{<<: 3}]")).hasMessageStartingWith("m.yaml:1:17: what '<<' merges");
    }

    @Test
    void loopsInFlowStyle() {
        Model model = model("""
                dims: 3
                channels:
                  - {for: j = 0..2, l = 0..min(j, 1), operator: ketbra(j, l), rate: max(j, l)}
                  - {operator: ketbra(j, l), for: [j = 1..1, l = 2..2]}
                """);
        assertThat(model.channels())
                .extracting(channel -> channel.rate().re(0))
                .containsExactly(0., 1., 1., 2., 2., 1.);
    }

    @Test
    void commentsAndBracketsInFlowStyle() {
        Model model = model("""
                name: "Fig. 2 (run #3)"
                dims: [2, 2]
                times: [min(0, 1),  # the start, (or so
                        2]
                observables: {a: on(1, [[0, 1], [1, 0]]),  # flips
                              b: sum(k = 0..1,  # both, in turn
                                     sz(k))}
                """);
        assertThat(model.name()).isEqualTo("Fig. 2 (run #3)");
        assertThat(model.times()).containsExactly(0, 2);
        assertClose(model.observables().get("a"), operator("[2, 2]", "sx(1)"));
        assertClose(model.observables().get("b"), operator("[2, 2]", "sz(0) + sz(1)"));
    }
}
