package unravel.cli.command;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.InvalidInputException;
import unravel.core.Settings;

class JobArrayTest {
    @Test
    void everyTaskOfAnArrayFromOneIsRefused() {
        assertThatThrownBy(() -> shardOfFour(2, "2", "1", "4"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("--array=0-3");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"from 0, 2, 2, 0, 3", "from 1 with 1 subtracted, 1, 2, 1, 4", "some tasks again, 1, 1, 1, 3"})
    void otherArraysRun(String kind, int index, String task, String first, String last) {
        assertThatCode(() -> shardOfFour(index, task, first, last)).as(kind).doesNotThrowAnyException();
    }

    private static void shardOfFour(int index, String task, String first, String last) {
        JobArray.requireEveryShard(
                new Settings.Shard(index, 4),
                Map.of("SLURM_ARRAY_TASK_ID", task, "SLURM_ARRAY_TASK_MIN", first, "SLURM_ARRAY_TASK_MAX", last));
    }
}
