package unravel.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.core.model.data.Abscissa;
import unravel.core.model.data.DataFiles;
import unravel.core.model.data.TableColumn;

/** In the tables here, ~ is a new line and → a tab. */
class TableLayoutTest {
    private static DataFiles file(String content) {
        return DataFiles.of(
                Map.of("f", content.replace('~', '\n').replace('→', '\t').getBytes(UTF_8)));
    }

    /** The header, and then these rows with @ standing for the row's number, T for its time and G for its value. */
    private static DataFiles file(String header, String row) {
        StringBuilder content = new StringBuilder(header);
        String[] times = {"0.0", "0.25", "0.5"};
        String[] values = {"7.0", "3.0", "5.0"};
        for (int k = 0; k < 3; k++) {
            content.append('~')
                    .append(row.replace("@", "" + k).replace("T", times[k]).replace("G", values[k]));
        }
        return file(content.toString());
    }

    private static Object column(String name) {
        return name.matches("\\d") ? Integer.valueOf(name) : name;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            index,time_us,gamma                    | @,T,G         | gamma | false
            index,time_us,gamma                    | @,T,G         | 2     | false
            gamma,time_us                          | G,T           | gamma | false
            trial,t,gamma                          | 1@,T,G        | gamma | false
            trial,t,gamma                          | 1,T,G         | 2     | false
            T,t,gamma                              | 30@,T,G       | gamma | false
            time_step,Time (s),gamma               | @,T,G         | gamma | false
            ,time [ns],Gamma [1/ns]                | @,T,G         | gamma | false
            ,Unnamed: 0,t/us,gamma_MHz,gamma_err   | @,@,T,G,1     | gamma | false
            n;gamma_per_us;Zeit in s               | @0;G;T        | gamma | false
            "","time..us.","gamma"                 | "1@",T,G      | gamma | false
            "t" "gamma"                            | "1@" T G      | gamma | false
            "tau" "gamma"                          | "1@" T G      | 2     | false
            t→gamma                                | @→T→G         | gamma | false
            "t","gamma"                            | "a@",T,G      | gamma | false
            date,t_s,gamma                         | 2024-01-0@,T,G | gamma | false
            `# i t (us) gamma (1 / us)`            | @ T G         | gamma | false
            `# index time_us gamma`                | @ T G         | 2     | false
            row,tau,gamma                          | @,T,G         | gamma | true
            step,delay,gamma                       | @,T,G         | gamma | true
            ,0,1                                   | @,T,G         | 2     | true
            tau,gamma,time_s                       | T,G,@         | gamma | true
            voltage,time_us,gamma                  | @.5,T,G       | gamma | true
            x,gamma,t_relax                        | T,G,@         | gamma | false
            2024,5~t,gamma                         | T,G           | gamma | false
            2024,5~t,gamma                         | T,G           | 1     | false
            3 2~300, K~# t gamma                   | T G           | gamma | false
            2024 10 03                             | T G           | 1     | true
            300 K, 5 mT, 2024~1 of 3               | T,G           | 1     | true
            0,1                                    | T,G           | 1     | false
            t,0.1,0.2                              | T,1,G         | 2     | false
            ,0.1,0.2                               | T,1,G         | 0.2   | false
            """)
    void theTimesAreFound(String header, String row, String column, boolean noted) {
        DataFiles files = file(header, row);
        TableColumn table = files.table("f", column(column), Abscissa.TIME);
        assertThat(table.times()).containsExactly(0, 0.25, 0.5);
        assertThat(table.parts().get(0)).containsExactly(7, 3, 5);
        assertThat(files.notes("f")).hasSize(noted ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            t,time_us,gamma    | @,T,G | gamma
            time_ns,x,gamma    | @,T,G | gamma
            tau,x,gamma        | @,T,G | gamma
            step,loss,gamma    | @,T,G | gamma
            step,x,gamma       | @,T,G | 2
            n,gamma,t_total    | @,G,T | gamma
            index,gamma        | @,G   | gamma
            ,gamma             | @,G   | gamma
            `# no header here` | @ T G | 2
            """)
    void wholeTimesStayTimes(String header, String row, String column) {
        assertThat(file(header, row).table("f", column(column), Abscissa.TIME).times())
                .containsExactly(0, 1, 2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            index,t_us,t_ns,gamma          | @,T,@0,G | gamma | it could be 't_us' or 't_ns'
            index,bias,gamma               | @,T,G    | gamma | it seems to number the rows, and 'bias' rises too
            index,time_us,gamma            | @,G,T    | gamma | the times must increase
            index,time_us,gamma            | @,T,G    | 1     | 'time_us' holds the times
            t,gamma (Hz),gamma (kHz)       | T,G,G    | gamma | Name one in full
            t,gamma_z                      | T,G      | gamma | no column 'gamma'
            t,gamma/2pi                    | T,G      | gamma | no column 'gamma'
            t,gamma                        | @,@,5    | gamma | this row has 3 cells
            t,gamma                        | T+1i,G   | gamma | the time must be real
            t,gamma                        | T,G+1    | gamma | the value must be a finite number
            id,t,gamma                     | sum,T,G | gamma | this row sums up the others
            2024,5                         | T,G      | 1     | If the line above is a title
            """)
    void aDoubtIsExplained(String header, String row, String column, String message) {
        assertThatThrownBy(() -> file(header, row).table("f", column(column), Abscissa.TIME))
                .hasMessageContaining(message);
    }

    @Test
    void frequenciesHaveTheirOwnNames() {
        assertThat(file("i,omega (GHz),J", "@,T,G")
                        .table("f", "J", Abscissa.FREQUENCY)
                        .times())
                .containsExactly(0, 0.25, 0.5);
        assertThat(file("w,t,J", "T,@,G").table("f", "J", Abscissa.FREQUENCY).times())
                .containsExactly(0, 0.25, 0.5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                " (0.0e+00+0.0e+00j)  (1.5e+00-2.5e-03j)~ (1.0e+00+0.0e+00j)  (0.0e+00+1.0e+00j)",
                " (0+0j), (1.5+-2.5e-3j)~ (1+0j), (-0+1j)",
                "t,g~0,(1.5-0.0025j)~1,1j",
                "0,1.5-0.0025i~1,0+1i",
                "0.0 + 0.0i   1.5 - 0.0025i~1.0 + 0.0i   0.0 + 1.0i",
                "0.0→1.5 - 0.0025im~1.0→0.0 + 1.0im",
                "0.0f0 1.5f0 - 2.5f-3im~1.0f0 0.0f0 + 1.0f0im",
                "0.,\"1.5 - 2.5*^-3*I\"~1.,\"I\"",
                "0. 1.5`20. - 2.5`20.*^-3 I~1*^0 0. + 1.*I",
                "0;1,5−0,0025i~1;1i",
                "0.0 ( 1.5 , -2.5D-3 )~1.0 (0.0,1.0)"
            })
    void complexEntries(String content) {
        TableColumn table = file(content).table("f", 1, Abscissa.TIME);
        assertThat(table.times()).containsExactly(0, 1);
        assertThat(table.parts().get(0)[0]).isEqualTo(1.5);
        assertThat(Math.abs(table.parts().get(0)[1])).isZero();
        assertThat(table.parts().get(1)).containsExactly(-0.0025, 1);
    }

    @Test
    void aComplexColumnWithNoImaginaryPartIsReal() {
        assertThat(file("0 (1+0j)~1 (2-0j)").table("f", 1, Abscissa.TIME).parts())
                .hasSize(1);
    }

    @Test
    void anAssumptionReachesTheModel() {
        byte[] data = "row,tau,g\n0,0,1\n1,10,2".getBytes(UTF_8);
        assertThat(DataFileTest.model("channels: [{operator: sm, rate: table(\"f\", \"g\")}]", data)
                        .notes())
                .singleElement()
                .asString()
                .startsWith("f:1: the times are taken from the column 'tau'");
    }
}
