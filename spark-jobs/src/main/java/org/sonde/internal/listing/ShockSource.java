package org.sonde.internal.listing;

import java.util.List;
import org.apache.spark.sql.Row;
import org.sonde.internal.engine.Queries;

/** Which estimate the numbers of some listed shocks are from. */
public enum ShockSource {
    POSTERIOR("the posterior's with no prior"),
    FIT("the fit's"),
    BOTH("the posterior's with no prior for some shocks, and the fit's for others");

    private final String words;

    ShockSource(String words) {
        this.words = words;
    }

    /** Of those of the listing's rows that are ok. */
    public static ShockSource of(List<Row> shocks) {
        List<Boolean> fitted = shocks.stream()
                .filter(Queries::isOk)
                .map(row -> !Queries.text(row, "fallback").isEmpty())
                .toList();
        return !fitted.contains(true) ? POSTERIOR : fitted.contains(false) ? BOTH : FIT;
    }

    public static ShockSource of(Events shocks) {
        return of(shocks.all().select("status", "fallback").distinct().collectAsList());
    }

    /** To follow "are". */
    public String words() {
        return words;
    }
}
