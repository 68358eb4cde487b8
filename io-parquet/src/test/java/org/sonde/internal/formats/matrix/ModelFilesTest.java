package org.sonde.internal.formats.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.internal.formats.FileContext;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.text.TextFile;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.InputFile;

class ModelFilesTest {
    private static final double GAP = Double.NaN;

    @TempDir
    Path folder;

    /** A slash stands for a line end, and a tilde for the start of the banner. */
    private TextFile file(String content) throws IOException {
        Path path = Files.writeString(
                folder.resolve("file"), content.replace("/", "\n").replace("~", "%%MatrixMarket matrix "));
        return new TextFile(new FileContext(
                new InputFile(path.toUri(), Files.size(path)), new Configuration(false), ReadOptions.NONE));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~array real general/2 3/1/4/2/5/3/6 | [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]]
            ~ARRAY Integer Symmetric/% note//3 3/1/2/3/4/5/6// | [[1.0, 2.0, 3.0], [2.0, 4.0, 5.0], [3.0, 5.0, 6.0]]
            ~array real skew-symmetric/3 3/1/2/3 | [[0.0, -1.0, -2.0], [1.0, 0.0, -3.0], [2.0, 3.0, 0.0]]
            ~coordinate real general/2 2 2/ 2  1 1.5D+1/1 2 -.5 | [[0.0, -0.5], [15.0, 0.0]]
            ~coordinate real symmetric/2 2 2/1 2 7/2 2 1 | [[0.0, 7.0], [7.0, 1.0]]
            ~array unsigned-integer hermitian/2 2/1/2/3 | [[1.0, 2.0], [2.0, 3.0]]
            ~coordinate real skew-symmetric/2 2 2/1 1 0/2 1 5 | [[0.0, -5.0], [5.0, 0.0]]
            ~coordinate pattern general/1 2 1/1 2 | [[0.0, 1.0]]
            ~coordinate real general/1 2 0 | [[0.0, 0.0]]
            """)
    void readsEveryRealLayout(String content, String expected) throws IOException {
        assertThat(Arrays.deepToString(new MatrixMarket(file(content)).read())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 0/0 1                                            | starts like
            ~array complex general/1 1/1 0                     | field 'complex'
            ~array real diagonal/1 1/1                         | symmetry 'diagonal'
            ~array real general/2000000000 2000000000/1        | from 1 to 50000
            ~coordinate real general/2 2 99999999999/1 1 1     | from 0 to 4
            ~array real symmetric/2 3/1                        | must be square
            ~array real general/2 1/1                          | ends after 1 of the 2
            ~array real symmetric/2 2/1/0/0/1                  | line 6 lies past
            ~array real general/2 2/1 2/3 4                    | one value, column after column
            ~array real general/2 1/1/NaN                      | line 4: row 2, column 1 is 'NaN'
            ~array real general/1 1/1e999                      | finite
            ~array real general/1 1/1,234                      | decimal mark
            ~coordinate real general/2 2 1/0 1 1               | the row is '0'
            ~coordinate real general/2 2 2/1 1 1/1 1 1         | given before
            ~coordinate real symmetric/2 2 2/1 2 1/2 1 1       | one triangle only
            """)
    void refusesABadMatrixByItsFault(String content, String message) {
        assertThatThrownBy(() -> new MatrixMarket(file(content)).read())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "k,y1,y2/1,0.5,-2/2,,/3,7.25,/",
                "1,0.5,-2/2,NA,nan/3,7.25,",
                "\ufeffFlows 2024//Step;Left;Right/-;m;m/1;0,5;-2/;;/3;7,25;/",
                "# k y1 y2/1 0.5 -2/2 NaN NaN/3 7.25 NaN",
                ",y2,K,y1/0,-2,1,0.5/1,,2,/2,,3,7.25",
                "\"\",\"k\",\"a\",\"b\"/\"1\",1,\"0,5\",-2/\"2\",3,\"7,25\",NA",
                "t\ta\tb/1.0\t0.5\t-2/2.0/3.0\t7.25\t/",
                "k [-],y2 [m],y1 (m)/1,-2,0.5/3,,7.25",
                "k,y2_m,Y_1/1,-2,0.5/3,,7.25",
                "k y2 [m] y1 [m]/1 -2 0.5/3 NaN 7.25",
                "# time,y2,y1/1,-2,0.5/3,,7.25",
                "# time y2 y1/1 -2 0.5/3 NaN 7.25",
                "t,y2,y1/s,m,m/1,-2,0.5/3,,7.25",
                "k,right,left/,y2,y1/1,-2,0.5/3,,7.25",
                "# y2 is right, y1 is left/k,y1,y2/1,0.5,-2/3,7.25,"
            })
    void readsMeasurementsHoweverTheyWereSaved(String content) throws IOException {
        assertThat(Arrays.deepToString(new StepTable(file(content), StepKind.MEASUREMENTS, 2).read()))
                .isEqualTo("[[0.5, -2.0], [NaN, NaN], [7.25, NaN]]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k,y1,y2                     | no row was found
            k,y1/1,5                    | 1 column beside the step, but C has 2 rows
            y1,y2/1,5/2,6               | 1 column beside the step
            k,y1,y1/1,5,5               | two columns
            k,y3,y2/1,5,5               | head them y1 to y2
            k,time,y1/1,5,5             | head them y1 to y2
            t,y2,y1/1,5,5/2,5/3,5,5/    | line 3 has 2 cells
            '# k y2 y1/1,5,5'           | out of order
            k,y1,y2/0,1,2               | must be 1
            year,y1,y2/1871,1,2         | must be 1
            k,y1,y2/1,1,2/1,1,2         | line 3: the step is '1'
            k,y1,y2/1,1,2/2.5,1,2       | whole number
            k,y1,y2/1,1,5,2,5           | 5 cells
            k,y1,y2/1,1,2/2,1           | line 3 has 2 cells
            k y1 y2/1 1 2/2 1/          | line 3 has 2 cells
            k,y1,y2/1,1,inf             | sensor 2 reads 'inf'
            k;y1;y2/1;1,234;2           | --decimal
            k;y1;y2/1;1,5;2.5           | decimal comma
            """)
    void refusesMeasurementsThatCouldBeMisread(String content, String message) {
        assertThatThrownBy(() -> new StepTable(file(content), StepKind.MEASUREMENTS, 2).read())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void whatIsWrittenReadsBackToTheBit() throws IOException {
        double[][] matrix = {{Math.PI, 0}, {-1e-300, 0.1 + 0.2}};
        assertThat(new MatrixMarket(file(MatrixMarket.lines(matrix).collect(Collectors.joining("/")))).read())
                .isDeepEqualTo(matrix);
        double[][] values = {{GAP, Math.E}, {1e22, GAP}};
        assertThat(Arrays.deepEquals(
                        new StepTable(
                                        file(StepTable.lines(values).collect(Collectors.joining("/"))),
                                        StepKind.MEASUREMENTS,
                                        2)
                                .read(),
                        values))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "k,matrix,row,column,value/2,Q,1,3,0.5",
                "2,q,1,3,.5",
                "i,k,matrix,row,column,value/7,2,Q,1,3,0.5",
                "My changes//Value;Matrix;Step;Col;Row/;;;;/0,5;Q.mtx;2;3;1/",
                "# k matrix row column value/2.0 Q 1 3 5e-1",
                ",k,matrix,row,column,value,note/0,2,\"Q\",1,3,0.5,storm/,k,matrix,row,column,value,note"
            })
    void changesAreReadInAnySpelling(String content) throws IOException {
        assertThat(new ChangeTable(file(content)).read())
                .singleElement()
                .usingRecursiveComparison()
                .ignoringFields("line")
                .isEqualTo(new ChangeTable.Entry(2, "Q", 1, 3, 0.5, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            k,matrix,row,column,value/1,A,0,1,2 | line 2: the row is '0', but must be a whole number, counted from 1
            k,matrix,row,column,value/1.5,A,1,1,2 | line 2: the step is '1.5'
            k,matrix,row,column,value/1,A,1,1, | line 2: the value is ''
            k,matrix,row,column,value/1,A,1,1 | line 2 has 4 cells
            k,matrix,row,column,value/1,A,1,1,2,5 | line 2 has 6 cells
            1,A,1,2.5/2,A,1,1,2 | line 1 has 4 cells
            k,matrix,to,from,value/1,A,1,1,2 | must name the columns
            k;matrix;row;column;value/1;A;1;1;1,234 | give --decimal
            """)
    void aFaultyChangeIsRefusedWithItsLine(String content, String message) {
        assertThatThrownBy(() -> new ChangeTable(file(content)).read()).hasMessageContaining(message);
    }

    @Test
    void inputsAreMatchedByTheirNames() throws IOException {
        assertThat(new StepTable(file("k,u2,u1/1,20,10"), StepKind.INPUTS, 2).read()[0])
                .containsExactly(10, 20);
    }
}
