package unravel.api.message;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MessageTest {
    private static final Wording BRACKETS =
            term -> "<" + (term instanceof Term.Assigned assigned ? assigned.value() : term) + ">";

    @Test
    void aRefusalKeepsItsTypesThroughAnExceptionAndAPrefix() {
        RuntimeException refusal = Message.of("the rate is {}", -1)
                .because(Cause.NEGATIVE_RATE)
                .trying(Setting.WEIGHTS, Task.EXACT)
                .cannotUnravel();
        Message caught = Message.of(refusal).after("{}: ", Setting.SEED);

        assertThat(refusal).hasMessage("the rate is -1. Try withNegativeRates(WEIGHT), or Unravel.exact.");
        assertThat(caught.cause()).isEqualTo(Cause.NEGATIVE_RATE);
        assertThat(caught.remedy()).contains(Setting.WEIGHTS, Task.EXACT);
        assertThat(caught.in(BRACKETS)).isEqualTo("<SEED>: the rate is -1. Try <weight>, or <EXACT>.");
    }

    @Test
    void bracesInAUsersTextStay() {
        assertThat(Message.of("{} and {}", "{}", 2)).hasToString("{} and 2");
        assertThat(Message.of(new IllegalStateException("a {} b"))).hasToString("a {} b");
    }
}
