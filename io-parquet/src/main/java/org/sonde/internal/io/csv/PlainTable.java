package org.sonde.internal.io.csv;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.sonde.internal.io.BadInputException;
import org.sonde.internal.io.model.DataFile;
import org.sonde.internal.io.model.Header;
import org.sonde.internal.io.model.Heading;
import org.sonde.internal.io.model.Labels;
import org.sonde.internal.io.text.Spelling;
import org.sonde.internal.io.text.SpellingSurvey;
import org.sonde.internal.io.text.TextFile;
import org.sonde.internal.io.text.TextTable;

/** Any table of text with a time column: CSV in its many dialects, or columns between blanks. */
public final class PlainTable {
    private PlainTable() {}

    /** Empty if the text is no table at all. */
    public static Optional<DataFile> open(TextFile text) throws IOException {
        HeaderRow header = HeaderRow.find(text, text.context().options()).orElse(null);
        if (header == null) {
            Optional<String> row = HeaderRow.firstDataRow(text);
            if (row.isPresent()) {
                throw new BadInputException("no header with a time column fits rows such as "
                        + BadInputException.quote(row.get())
                        + "; give every column a heading, name that column" + " with --map time=NAME or, if there is no"
                        + " header, name all with --columns time,b_x,b_y,b_z (_ skips one)");
            }
            return Optional.empty();
        }
        List<Heading> headings = header.headings();
        IntPredicate numeric =
                i -> i < headings.size() && !Labels.isPlatform(headings.get(i).key());
        Spelling spelling = SpellingSurvey.of(header.grid(), text.context().options(), numeric);
        return Optional.of(new TextTable(
                text.context(), Header.plain("table", TextTable.columns(headings)), header.grid(), spelling));
    }
}
