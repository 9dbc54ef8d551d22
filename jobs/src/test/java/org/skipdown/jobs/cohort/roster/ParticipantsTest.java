package org.skipdown.jobs.cohort.roster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skipdown.data.BadInputException;
import org.skipdown.data.Warning;
import org.skipdown.jobs.cohort.Lab;
import org.skipdown.jobs.input.ReadOptions;
import org.skipdown.jobs.storage.Location;

/** In these tables a slash ends a row, and the column x says whose row it is. */
class ParticipantsTest {
  private Lab lab;

  @BeforeEach
  void open(@TempDir Path home) {
    lab = new Lab(home);
  }

  private Roster roster(String source, @Nullable String table, String... covariates)
      throws IOException {
    Location file =
        table == null ? null : Location.of(lab.write("p.csv", table.split("/", -1)).toString());
    return Roster.of(
        new Listing(
            List.of(lab.path(source)),
            file,
            null,
            List.of(),
            new ColumnChoices(null, null, List.of(covariates), null, List.of())),
        ReadOptions.defaults(),
        Location.of(lab.path("out")));
  }

  private Roster ofFiles(String names, @Nullable String table, String... covariates)
      throws IOException {
    for (String name : names.split(" ", -1)) {
      lab.write("data/" + name + ".1D", "1 2", "3 4");
    }
    return roster("data/**/*.1D", table, covariates);
  }

  private static String cells(Roster roster, String column) {
    return roster.scans().values().stream()
        .map(scan -> "[" + String.join(" ", scan.facts().values(column)) + "]")
        .collect(Collectors.joining());
  }

  private static void assertWarned(Roster roster, @Nullable String code) {
    assertThat(roster.warnings())
        .extracting(Warning::code)
        .isEqualTo(Stream.ofNullable(code).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // ADNI, ABCD, ABIDE, HCP and UK Biobank.
        "sub-002S0413 sub-011S0002 | RID,PTID,x/2,011_S_0002,6/413,002_S_0413,5 | PTID | [5][6] |",
        "sub-NDARINVA1 sub-NDARINVB2 | subjectkey,x/The GUID,Some x/NDAR_INVB2,6/NDAR_INVA1,5 | subjectkey | [5][6] |",
        "NYU_0050952_aal UM_1_0050272_aal | SITE_ID,SUB_ID,x/UM_1,50272,6/NYU,50952,5 | SUB_ID | [5][6] |",
        "100206 100307 | Subject,Mother_ID,x/100307,51488,6/100206,56037,5 | Subject | [5][6] |",
        "sub-1000011 sub-1000029 | eid,31-0.0,x/1000029,0,6/1000011,1,5 | eid | [5][6] |",
        // pandas and R, with row numbers that are in order, sorted away, or without a title.
        "sub-01 sub-02 | Unnamed: 0,code,x/1,2.0,6/2,1.0,5 | code | [5][6] |",
        "sub-01 sub-02 | ...1,Proband,x/4,2,6/2,1,5 | Proband | [5][6] |",
        "sub-01 sub-02 | subject,x/1,2,6/2,1,5 | subject | [5][6] |",
        "sub-01 sub-02 | ,x/sub-02,6/sub-01,5 | '' | [5][6] |",
        "50002 50003 | ,x/50003,6/50002,5 | '' | [5][6] |",
        "sub-01 sub-02 | order,code,x/1,2,6/2,1,5 | code | [5][6] |",
        "sub-01 sub-02 | Proband,x/1,5/2,6 | Proband | [5][6] |",
        "sub-01 sub-02 | id,x/S01,5/Subject_2,6 | id | [5][6] |",
        "sub-01 sub-02 | family_id,mri_id,x/1,2,6/1,1,5/2,3,7/2,4,8 | mri_id | [5][6] |",
        "sub-01 sub-02 | record_id,participant_id,x/1,sub-02,6/2,sub-01,5 | participant_id | [5][6] | id-column",
        "a-b ab | id,x/a-b,5/b,6 | id | [5][] | unlisted-subjects",
        "s01 sub-02 | id,x/1,5/2,6 | id | [][6] | unlisted-subjects",
        "sub-01 sub-02 | eid,dx,x/2,ID,6/1,TD,5 | eid | [5][6] |",
        "1_12 3 | id,x/11_2,5/3,6 | id | [][6] | unlisted-subjects",
        "a_10001 b_10001 | id,x/10001,5/10002,6 | id | [5][5] | shared-row",
        // Rows for sessions and runs, as in BIDS, ADNI and REDCap.
        "sub-1_ses-01 sub-1_ses-02 | id,visit,x/1,2,6/1,1,5 | id visit | [5][6] |",
        "sub-1_ses-bl sub-1_ses-m12 | RID,VISCODE,VISCODE2,x/1,v03,bl,5/1,v11,m12,6 | RID VISCODE2 | [5][6] |",
        "sub-1_ses-a sub-1_ses-b | record_id,redcap_event_name,x/1,a_arm_1,5/1,b_arm_1, | record_id redcap_event_name | [5][5] | carried-over",
        "sub-1_ses-a sub-1_ses-c | id,ses,x/1,a,5/1,b,6 | id ses | [5][] | unlisted-subjects",
        "sub-1_run-1 sub-1_run-2 | id,run,x/1,2,6/1,1,5 | id run | [5][6] |",
        "sub-1 sub-2 | PTID,VISCODE,x,MMSE/1,bl,5,29/1,m06,5,27/2,bl,6,30/3,bl,1,2/3,bl,3,4 | PTID | [5][6] |"
      })
  void eachScanGetsItsOwnRow(
      String names, String table, String columns, String expected, @Nullable String code)
      throws IOException {
    Roster roster = ofFiles(names, table, "x");
    assertThat(String.join(" ", roster.join().orElseThrow().columns())).isEqualTo(columns);
    assertThat(cells(roster, "x")).isEqualTo(expected);
    assertWarned(roster, code);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "sub-1 sub-2 | record_id,mri_id,x/1,2,6/2,1,5 | 'record_id' (2 of them) and in 'mri_id' (2)",
        "sub-1 sub-2 | ,code,x/1,A7,6/2,B9,5 | 'code' has 'A7', 'B9'. Name the right column",
        "sub-1 sub-2 | ,x/1,6/2,5 | look like row numbers",
        "sub-21 sub-22 sub-23 | subject,age,x/101,21,5/102,40,6/103,21,7 | 'subject' has '101'",
        "sub-1_ses-M00 | id,visit,x/1,bl,5/1,m12,6 | as the scan's session 'M00'",
        "sub-1 | id,visit,x/1,bl,5/1,m12,6 | two rows for '1' in 'id', and they differ in 'x'",
        "sub-7 | record_id,event,mri_id,x/1,screen,,5/1,mri,7, | no name in 'mri_id'",
        "sub-1 | id,x,X/1,5,6 | two columns named 'x'",
        "sub-1 sub-2 | id,x/1,5,5/2,6,25 | p.csv"
      })
  void aDoubtfulJoinIsRefused(String names, String table, String words) {
    assertThatThrownBy(() -> ofFiles(names, table, "x"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ann_run1 ann_run2 bob_run1 | counted-twice",
        "pre/ann post/ann | counted-twice",
        "100206_REST1_LR 100206_REST1_RL | counted-twice",
        "sub-1 sub-01 | counted-twice",
        "a/sub-01 b/sub-01 | counted-as-one",
        "north_sub-01 south_sub-01 | counted-as-one",
        "sub-NYU_001 sub-NYU_002 | counted-as-one",
        "scan_01 scan_02 scan_03 |",
        "nyu_scan1 nyu_scan2 nyu_scan3 nyu_scan4 nyu_scan5 |",
        "test1 test2 preston prescott |",
        "pre/sub-01 post/sub-01 |",
        "sub-01/ses-a/rest sub-01/ses-b/rest sub-01/ses-b/movie |"
      })
  void namesMaySuggestAMiscount(String names, @Nullable String code) throws IOException {
    assertWarned(ofFiles(names, null), code);
  }

  @Test
  void sessionsFilesAreFoundBesideTheScansAndInTheRawData() throws IOException {
    for (String session : List.of("a", "b", "c")) {
      lab.write("derivatives/tool/sub-1/ses-%s/func/rest.1D".formatted(session), "1 2");
    }
    lab.write(
        "derivatives/tool/sub-1/sub-1_sessions.tsv", "session_id\tfd", "ses-b\t2", "ses-a\t1");
    lab.write("sub-1/sub-1_sessions.tsv", "session_id\tage", "ses-a\t10", "ses-b\t12", "ses-c\t14");
    Roster roster = roster("derivatives/**/*.1D", "participant_id,age/sub-1,10", "fd", "age");
    assertThat(cells(roster, "fd")).isEqualTo("[1][2][]");
    assertThat(cells(roster, "age")).isEqualTo("[10][12][14]");
    assertWarned(roster, "unlisted-sessions");
  }

  @Test
  void aManifestsCellsAreReadAsTheParticipantsAre() throws IOException {
    lab.manifest("a,null,a", "b,null,b", "c,Real,c", "d,real,d", "e,real,e", "f,n/a,f");
    assertThat(roster("manifest.csv", null).scans().values())
        .extracting(Scan::group)
        .containsExactly("null", "null", "real", "real", "real", "");
    lab.write("m.csv", "subject,path,iq", "a,a.csv,100", "b,b.csv,-9999");
    assertThat(roster("m.csv", null).warnings()).isEmpty();
    assertThatThrownBy(() -> roster("m.csv", null, "iq")).hasMessageContaining("'-9999' (for 'b')");
  }
}
