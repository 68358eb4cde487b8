package org.sonde.internal.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.fixtures.RealData;
import org.sonde.internal.match.Products;

class MissionsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "wind",
                "ACE",
                "dscovr",
                "stereo",
                "omni",
                "parker",
                "solar-orbiter",
                "mms",
                "cluster",
                "themis",
                "c3"
            })
    @Tag("data")
    void eachNeedHasADatasetInCdawebsCatalogThatSondeCanRead(String mission) throws IOException {
        List<String> ids = new ObjectMapper()
                .readTree(RealData.path("hapi/catalog.json").toFile())
                .findValuesAsText("id");
        List<Missions.Need> needs = Missions.of(mission);
        assertThat(needs.stream().flatMap(need -> need.quantities().stream())).contains("b", "velocity", "density");
        for (Missions.Need need : needs) {
            assertThat(need.datasets()).anyMatch(dataset -> ids.contains(dataset) || ids.contains(dataset + "@0"));
            assertThat(need.datasets())
                    .allSatisfy(dataset -> assertThat(Products.variables(dataset, need.quantities(), name -> true)
                                    .values())
                            .as(dataset)
                            .isNotEmpty());
        }
    }
}
