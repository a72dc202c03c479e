package unravel.core.run.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import unravel.core.Monitor;
import unravel.numerics.Errand;

class VigilTest {
    @Test
    void aLongWaitIsNamedEachTimeThatItHasDoubled() {
        List<String> lines = new ArrayList<>();
        Vigil vigil = new Vigil(Monitor.SILENT, lines::add);
        for (int seconds = 1; seconds <= 9; seconds++) {
            vigil.sign("reading the model", seconds);
        }
        assertThat(lines)
                .containsExactly(
                        "still reading the model, after 2 s",
                        "still reading the model, after 4 s",
                        "still reading the model, after 8 s");
    }

    @Test
    void workThatRunsOutOfTimeEnds() throws InterruptedException {
        CountDownLatch ended = new CountDownLatch(1);
        assertThatThrownBy(() -> Vigil.of(Monitor.SILENT)
                        .require("waiting", Optional.of(Duration.ofMillis(200)), () -> {
                            try {
                                while (true) {
                                    Errand.check();
                                }
                            } finally {
                                ended.countDown();
                            }
                        }))
                .isInstanceOf(CancellationException.class);
        assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
    }
}
