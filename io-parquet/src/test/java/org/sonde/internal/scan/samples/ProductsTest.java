package org.sonde.internal.scan.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.fixtures.CdfBuilder;
import org.sonde.fixtures.RealData;
import org.sonde.internal.formats.ReadOptions;
import org.sonde.internal.formats.netcdf.NetcdfBuilder;
import org.sonde.internal.scan.Channel;
import org.sonde.numerics.time.Utc;

/** What archives' files say of their own values: ranges, flags, time tags and names. */
class ProductsTest {
    static final String SWPC = """
            :Data_list: made_up_mag_1m.txt
            # YR MO DA  HHMM    Day      Day    S     Bx      By      Bz      Bt
            #--------------------------------------------------------------------
            2012 06 16  0903   56094   32580    0     1.0     2.0     2.0     3.0
            2012 06 16  0904   56094   32640    3     7.0     0.0     0.0     7.0
            """;

    @TempDir
    Path folder;

    private static CdfBuilder cdf(String product) {
        return new CdfBuilder(CdfBuilder.Layout.USUAL)
                .global("Logical_source", product)
                .variable("Epoch", CdfBuilder.EPOCH, 1, CdfBuilder.epochs(new long[] {0, Utc.MINUTE}));
    }

    private static CdfBuilder with(CdfBuilder file, String name, String unit, double... values) {
        return file.variable(name, CdfBuilder.REAL8, values.length / 2, values, "UNITS", unit, "DEPEND_0", "Epoch");
    }

    private Read read(CdfBuilder file) throws IOException {
        return Read.of(file.write(folder.resolve("a.cdf")));
    }

    private Read read(String name, String text) throws IOException {
        return Read.of(Files.writeString(folder.resolve(name), text));
    }

    @Test
    void aWrongRangeCostsNothingAndAFlagDropsItsRecordUnlessOptionsSayOtherwise() throws IOException {
        Path file = Files.write(
                folder.resolve("a.nc"),
                new NetcdfBuilder()
                        .attribute("id", "oe_f1m_dscovr_s20120616000000")
                        .dimension("time", 4)
                        .variable("time", "time", new double[] {0, 1, 2, 3})
                        .attribute("units", "minutes since 2012-06-16")
                        .variable("proton_density", "time", new double[] {5, 150, -99999, 7})
                        .attribute("missing_value", new double[] {-99999})
                        .attribute("valid_max", new double[] {100})
                        .variable("overall_quality", "time", new double[] {1, 0, 0, 2})
                        .bytes(1));
        Read usual = Read.of(file);
        assertThat(usual.values("density")).containsExactly(5, 150);
        assertThat(usual.channel("density").platform()).isEqualTo("dscovr");
        assertThat(usual.report().droppedByReason()).isEqualTo(Map.of("fill", 1L, "flagged", 1L));
        assertThat(usual.messages())
                .contains("1 samples of proton_density lay outside", "--valid-range", "--keep-flagged");
        assertThat(Read.of(ReadOptions.NONE.with(new ReadOptions.Screening(true, false)), file)
                        .values("density"))
                .containsExactly(5, 7);
    }

    @ParameterizedTest
    @CsvSource({
        "psp_swp_spc_l3i, np_moment, general_flag, 0, 1",
        "wi_h1_swe, Proton_Np_nonlin, fit_flag, 10, 0",
        "mms2_fpi_fast_l2_dis-moms, mms2_dis_numberdensity_fast, mms2_dis_errorflags_fast, 512, 513",
        "thb_l2_esa, thb_peif_density, thb_peif_data_quality, 8, 64"
    })
    void aProductsFlagDropsOnlyWhatItCallsBad(String product, String density, String flag, double good, double bad)
            throws IOException {
        assertThat(read(with(with(cdf(product), density, "cm^-3", 5, 6), flag, "", good, bad))
                        .values("density"))
                .containsExactly(5);
    }

    @Test
    void solarOrbitersAndClustersZeroIsBad() throws IOException {
        CdfBuilder field = with(cdf("solo_L2_mag-rtn-normal"), "B_RTN", "nT", 1, 2, 3, 4, 5, 6);
        assertThat(read(with(field, "QUALITY_FLAG", "", 3, 0)).values("b")).containsExactly(1, 2, 3);
        CdfBuilder ions = with(cdf("C1_PP_CIS"), "N_HIA__C1_PP_CIS", "cm^-3", 5, 6);
        assertThat(read(with(ions, "Status__C1_PP_CIS", "", 1, 0, 0, 0, 0, 8, 8, 8))
                        .values("density"))
                .containsExactly(5);
    }

    @Test
    void aReducedDistributionWithOneBinGivesNoVelocity() throws IOException {
        Read read = read(with(cdf("thb_l2_esa"), "thb_peir_velocity_gse", "km/s", 0.001, 0, -0.002, -300, 0, 0));
        assertThat(read.values("velocity")).containsExactly(-300, 0, 0);
        assertThat(read.messages()).contains("thb_peir_velocity_gse");
    }

    @Test
    void productsAndPlatformsAreFoundWhereAttributesAreLacking() throws IOException {
        assertThat(Read.of(with(cdf(""), "MOM.P.DENSITY", "", 5, 6)
                                .write(folder.resolve("wi_plsp_3dp_19700101_v02.cdf")))
                        .channel("density")
                        .platform())
                .isEqualTo("wind");
        assertThat(read(with(cdf("STB_LB_X").global("Source_name", "STEREO>Both"), "n", "cm^-3", 5, 6))
                        .channel("density")
                        .platform())
                .isEqualTo("stb");
        assertThat(read(with(cdf("mms1_fgm_brst_l2"), "mms1_fgm_r_gse_brst_l2", "km", 1, 2, 3, 4, 5, 6))
                        .values("position"))
                .hasSize(6);
        assertThat(read(with(cdf("x"), "thb_velocity_gseQ", "km/s", 1, 2, 3, 4, 5, 6))
                        .channel("velocity")
                        .frame())
                .isEqualTo("gse");
    }

    @Test
    void whatIsNotReadIsNamed() throws IOException {
        assertThat(read(with(cdf("x"), "b_gse", " ", 1, 2, 3, 4, 5, 6)).messages())
                .contains("--map 'b=b_gse [nT]'");
        assertThat(read(cdf("x").variable("V", CdfBuilder.REAL8, 3, new double[] {1, 2, 3}, "DEPEND_0", "Epoch_v"))
                        .messages())
                .contains("Epoch_v is missing");
        assertThat(read(cdf("x").variable(
                                        "V",
                                        CdfBuilder.REAL8,
                                        3,
                                        new double[] {400, 2, 3, 400, 2, 3},
                                        "UNITS",
                                        "km/s",
                                        "CATDESC",
                                        "Speed, longitude and latitude"))
                        .lines())
                .isEmpty();
    }

    @Test
    void tagsAreCentredAndAFlowsAnglesInRtnAreTurned() throws IOException {
        assertThat(read(cdf("x").global("Time_resolution", "1 minute")
                                .variable("density", CdfBuilder.REAL8, 1, new double[] {5, 6}, "BIN_LOCATION", "0"))
                        .times("density"))
                .startsWith("1970-01-01T00:00:30Z");
        String hapi = """
                #{"HAPI": "3.1", "timeStampLocation": "end", "cadence": "P2D", "definitions": {"u": "pT"}, "parameters":
                # [{"name": "Time"}, {"name": "B", "size": [3], "units": {"$ref": "#/definitions/u"}%s}]}
                2012-06Z,1000,2000,3000
                """;
        assertThat(read("a.csv", hapi.formatted("")).lines())
                .containsExactly("b  2012-05-31T00:00:00Z [1.0, 2.0, 3.0]");
        assertThat(read("a.csv", hapi.formatted(", \"vectorComponents\": [\"r\", \"rho\", \"z\"]"))
                        .lines())
                .isEmpty();
        CdfBuilder flow = with(
                with(with(cdf("x"), "flow_speed", "km/s", 400, 400), "flow_elevation_rtn", "deg", 0, 0),
                "flow_azimuth_rtn",
                "deg",
                0,
                30);
        assertThat(read(flow).values("velocity"))
                .containsExactly(new double[] {400, 0, 0, 200 * Math.sqrt(3), 200, 0}, within(1e-9));
    }

    @Test
    void theTextsOfSwpcOmniwebAndAmda() throws IOException {
        assertThat(read("a.txt", SWPC).lines()).containsExactly("b gsm 2012-06-16T09:03:00Z [1.0, 2.0, 2.0]");
        assertThat(read("o.fmt", """
                  FORMAT OF THE SUBSETTED FILE
                 1 YEAR                          I4
                 2 DOY                           I4
                 3 Hour                          I3
                 4 BX, nT (GSE, GSM)             F6.1
                 5 BY, nT (GSM)                  F6.1
                 6 BZ, nT (GSM)                  F6.1
                 7 SW Proton Density, N/cm^3     F5.1
                """).report().status()).isEqualTo("ignored");
        assertThat(read("o.lst", "2012 168  9   1.0   2.0   3.0 99.9\n").lines())
                .containsExactly("b gsm 2012-06-16T09:00:00Z [1.0, 2.0, 3.0]");
        assertThat(read("amda.txt", """
                # PARAMETER_ID : turned
                # PARAMETER_PROCESS_DESC : #framesTransformation($base;GSE;GSM)
                # MISSION_ID : Cluster2
                # PARAMETER_ID : base
                # PARAMETER_UNITS : nT
                # PARAMETER_COORDINATE_SYSTEM : GSE
                # DATA_COLUMNS : AMDA_TIME, turned[0], turned[1], turned[2]
                2012-06-16T09:03:00 1 2 3
                """).channel("b"))
                .extracting(Channel::platform, Channel::frame)
                .containsExactly("c2", "gsm");
    }

    /** The counts are those of netCDF4, cdflib and NumPy: values that are no fill, are possible and are not flagged. */
    @ParameterizedTest
    @Tag("data")
    @CsvSource(textBlock = """
        20090101_ace_mag_1m.txt, ace b=1324
        STA_LB_PLA_BROWSE_20230715_V14.cdf, sta density=160
        imap_mag_l1d_norm-gse_20260222_v001.cdf, imap b=72008
        oe_f1m_dscovr_s20230715, dscovr density=1321 temperature=1321 velocity=1321
        dscovr_20170423/oe_f1m, dscovr density=1440 temperature=1440 velocity=1440
        dscovr_20170423/oe_m1m, dscovr b=1440
        omni_20011106.lst, omni b=5874 density=5120 temperature=5113 velocity=5120
        plasma-7-day.json, unnamed density=9538 temperature=9461
        wi_plsp_3dp_19990329_v02.cdf, wind density=394 temperature=370 velocity=394
        """)
    void realFilesGiveAnotherReadersCounts(String start, String counts) {
        Path named = RealData.path("products").resolve(start);
        Read read = Read.of(named.getParent()
                .toFile()
                .listFiles((parent, name) -> name.startsWith(named.getFileName().toString()))[0]
                .toPath());
        assertThat(read.blocks().stream()
                        .collect(Collectors.groupingBy(
                                block -> block.channel().quantity(), TreeMap::new, Collectors.summingInt(Block::size)))
                        .entrySet()
                        .stream()
                        .map(Object::toString)
                        .collect(Collectors.joining(
                                " ", read.blocks().get(0).channel().platform() + " ", "")))
                .isEqualTo(counts);
        assertThat(read.report().status()).isEqualTo("ok");
    }
}
