package io.tailgrid.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailgrid.engine.check.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Market files as vendors and people lay them out. In the cases, ¶ ends a line and → is a tab. */
class LayoutTest {
  @TempDir private Path folder;

  private Histories.Read read(String text, String settings) throws IOException {
    Path file =
        Files.writeString(folder.resolve("m.csv"), text.replace('¶', '\n').replace('→', '\t'));
    return Histories.of(file, settings == null ? new String[0] : settings.split(" & ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
      sep=;¶d;A¶13.01.2020;1,5                                   ! ! A 2020-01-13=1.5
      ,A¶2020-01-13,1                                            ! ! A 2020-01-13=1
      A,B¶2020-01-13,1.5,2.5                                     ! ! A 2020-01-13=1.5; B 2020-01-13=2.5
      "date","A"¶"1",2020-01-13,4                                ! ! A 2020-01-13=4
      ,date,A¶0,2020-01-13,4                                     ! ! A 2020-01-13=4
      date   A    B¶2020-01-13  1.5   2                          ! ! A 2020-01-13=1.5; B 2020-01-13=2
      Prices¶2020-02-01¶Day,A¶,USD¶2020-01-13,1¶Average,1        ! ! A 2020-01-13=1
      Name,Gold¶Code,XAU¶Currency,USD¶2020-01-13,1               ! ! XAU 2020-01-13=1
      date,A¶2020-01-13,1¶# shut, for a day¶date,A¶2020-01-15,2  ! ! A 2020-01-13=1 2020-01-15=2
      date,A,B¶2020-01-13,1¶2020-01-14,2¶2020-01-15,3,4          ! ! A 2020-01-13=1 2020-01-14=2 2020-01-15=3; B 2020-01-15=4
      Price,Close,Close,Open,Open¶Ticker,A,B,A,B¶Date,,,,¶2020-01-13,1,2,3,4 ! ! A 2020-01-13=1; A Open 2020-01-13=3; B 2020-01-13=2; B Open 2020-01-13=4
      Price,Close,Open¶Ticker,A,A¶Date,,¶2020-01-13,1,2          ! market.factor=X ! X 2020-01-13=1
      ,A US,B US¶Dates,PX_LAST,PX_LAST¶2020-01-13,1,2            ! ! A US 2020-01-13=1; B US 2020-01-13=2
      Date,Close/Last,Volume¶01/13/2020,"$1,200.5",7             ! market.factor=X ! X 2020-01-13=1200.5
      Date,Close,Adj Close¶2020-01-13,2,1                        ! market.factor=X ! X 2020-01-13=1
      Date,Close,Adj Close¶2020-01-13,2,1                        ! market.factor=* & market.column=close ! m 2020-01-13=2
      <DATE>→<TIME>→<OPEN>→<CLOSE>¶2020.01.13→00:00→1→2          ! market.factor=X ! X 2020-01-13=2
      2020-01-13,5¶2020-01-14,6                                  ! market.factor=X ! X 2020-01-13=5 2020-01-14=6
      2020-01-13,5,6                                             ! market.factor=X & market.column=3 ! X 2020-01-13=6
      2020-01-13,A,5¶2020-01-13,B,6                              ! ! A 2020-01-13=5; B 2020-01-13=6
      Symbol,Date,Open,Close¶A,2020-01-13,1,2¶B,2020-01-13,3,4   ! ! A 2020-01-13=2; B 2020-01-13=4
      نماد،تاريخ،قيمت پاياني¶بانك ملي،۱۳۹۹/۰۱/۱۲،۱٬۲۰۰٫۵           ! ! بانک ملی 2020-03-31=1200.5
      date,A¶۱۲ فروردین ۱۳۹۹,۱۲/۵¶2020-04-01,1                   ! ! A 2020-03-31=12.5 2020-04-01=1
      date,A¶1399/12/30,"1,000,000,000,000,001"                  ! ! A 2021-03-20=1000000000000001
      date,USD,JPY¶2020-01-13,1,2                                ! market.prefix=EUR & market.rename.JPY=Yen ! EURUSD 2020-01-13=1; Yen 2020-01-13=2
      date,factor,value¶2020-01-13,BRK.B,1¶2020-01-13,C,2        ! market.rename={BRK.B = B, xC = D} & market.prefix=x ! B 2020-01-13=1; D 2020-01-13=2
      date,A¶01/02/2020,1¶13/02/2020,2                           ! ! A 2020-02-01=1 2020-02-13=2
      date,A¶01/02/2020,1¶02/13/2020,2                           ! ! A 2020-01-02=1 2020-02-13=2
      date,A¶01/02/2020,1                                        ! market.date-format=MM/dd/yyyy ! A 2020-01-02=1
      date,A¶01/02/2020,1                                        ! date-format=%d/%m/%Y ! A 2020-02-01=1
      date,A¶02/13/2020,1                                        ! date-format=dd/MM/yyyy ! A 2020-02-13=1
      date,A¶31-Mar-20,1¶3. März 2020,2¶"Mar 5th, 2020",3        ! ! A 2020-03-03=2 2020-03-05=3 2020-03-31=1
      date,A¶43921,1                                             ! ! A 2020-03-31=1
      time,A¶1585612800,1                                        ! ! A 2020-03-31=1
      date;A¶2020-01-13;1.234¶2020-01-14;999,5                   ! ! A 2020-01-13=1234 2020-01-14=999.5
      date;A¶2020-01-13;1.234¶2020-01-14;0.5                     ! ! A 2020-01-13=1.234 2020-01-14=0.5
      date;A¶2020-01-13;1,234                                    ! decimal-mark=comma ! A 2020-01-13=1.234
      date,A¶2020-01-13,(1.5)¶2020-01-14,2.5-¶2020-01-15,−3      ! ! A 2020-01-13=-1.5 2020-01-14=-2.5 2020-01-15=-3
      date;A¶2020-01-13;1.200,-¶2020-01-14;Fr. 1.300,–           ! ! A 2020-01-13=1200 2020-01-14=1300
      date;series¶2020-01-13;1,5                                 ! market.factor=X & market.column=2 ! X 2020-01-13=1.5
      Date,Close,Ex Date¶2020-01-13,1,2020-02-14                 ! market.factor=X ! X 2020-01-13=1
      Date,A,Date,B¶2020-01-13,1,2020-01-14,2¶,,2020-01-15,3     ! ! A 2020-01-13=1; B 2020-01-14=2 2020-01-15=3
      Date,A,B Date,B¶2020-01-13,1,2020-01-14,2                  ! market.factor=X & market.column=B ! X 2020-01-14=2
      d,A,,B¶2020-01-13,1,2020-01-14,2¶2020-01-14,3,,¶2020-01-15,4,, ! ! A 2020-01-13=1 2020-01-14=3 2020-01-15=4; B 2020-01-14=2
      A US,,,B LN,¶Date,PX_LAST,,Date,PX_LAST¶2020-01-13,1,,2020-01-14,2 ! ! A US 2020-01-13=1; B LN 2020-01-14=2
      ,A US,,B LN¶Date,PX_LAST,Date,PX_LAST¶2020-01-13,1,2020-01-14,2 ! ! A US 2020-01-13=1; B LN 2020-01-14=2
      Start Date,1/10/2020,¶End Date,1/13/2020,¶,A,B¶Dates,PX_LAST,PX_LAST¶1/13/2020,1,2 ! ! A 2020-01-13=1; B 2020-01-13=2
      A US,,,B LN,¶1/13/2020,1,,1/14/2020,2¶1/14/2020,3,,,       ! ! A US 2020-01-13=1 2020-01-14=3; B LN 2020-01-14=2
      ,A,,B,¶Date,Bid,Ask,Bid,Ask¶2020-01-13,1,2,3,4             ! ! A Ask 2020-01-13=2; A Bid 2020-01-13=1; B Ask 2020-01-13=4; B Bid 2020-01-13=3
      Handelstag;DAX;Gold¶;Punkte;USD/oz¶13.01.2020;1;2          ! ! DAX 2020-01-13=1; Gold 2020-01-13=2
      Date,Volume,Value,Final Price¶2020-01-13,10,25,2.5         ! market.factor=X ! X 2020-01-13=2.5
      Datum;Schluss;Adj. Schluss¶13.01.2020;2;1                  ! market.factor=X ! X 2020-01-13=1
      Date,Ticker,Close¶2020-01-13,A,1¶2020-01-14,A,2            ! market.factor=X ! X 2020-01-13=1 2020-01-14=2
      date;A¶Montag, 13. Januar 2020;1¶1er février 2020;2¶1º de abril de 2020;3¶2020-04-02;CLOSED ! ! A 2020-01-13=1 2020-02-01=2 2020-04-01=3
      date,A¶13-JAN-20 12.00.00.000000000 AM,1¶14/01/2020 10:30 ص,2¶15 أكتوبر 2020,3 ! ! A 2020-01-13=1 2020-01-14=2 2020-10-15=3
      date,A¶2020-01-13,4.06%¶2020-01-13,0.0406                  ! ! A 2020-01-13=0.0406
      date,A¶2020-01-13,1¶2020-01-14,2                           ! as-of=1398/10/23 ! A 2020-01-13=1
      """)
  void anOrdinaryFileIsRead(String text, String settings, String expected) throws IOException {
    assertThat(read(text, settings).text()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
      date,A¶01/02/2020,1¶02/02/2020,1           ! ! may be 2020-02-01 or 2020-01-02, and no other date tells which. Set date-format
      date,A¶13/02/2020,1¶02/14/2020,1           ! ! has dates in two orders
      date,A¶02/13/2020,1                        ! market.date-format=dd/MM/yyyy ! is no date where date-format is dd/MM/yyyy
      date,A¶99/01/12,1¶99/01/13,1               ! ! does not tell its calendar
      date,A¶2020-02-30,1¶2020-03-01,2           ! ! line 2: date "2020-02-30" is not a date
      2020-02-30,1¶2020-03-01,2                  ! ! "2020-02-30" is not a date
      date,A¶1400/12/30,1                        ! ! is not a date
      date,A¶,1¶2020-03-01,2                     ! ! line 2: date "" is not a date
      date,A¶2020-03-01,2¶2020-0                 ! ! line 3 has 1 cell
      date;A¶2020-01-13;1,234                    ! ! may be 1234 or 1.234
      date;A¶2020-01-13;1,5¶2020-01-14;2.5       ! ! two decimal marks
      date,A¶2020-01-13,1,5¶2020-01-14,2,5       ! ! line 2 has 3 cells, and the header has 2
      d,A¶2020-01-13,1,234.5                     ! ! line 2 has 3 cells
      date,A,B¶2020-01-13,1,2¶2020-01-14,1,234,  ! ! line 3 has 4 cells
      date,A¶2020-01-13,1.5K¶2020-01-14,2        ! ! "1.5K" is not a finite number
      date,A¶2020-01-13,"1,23.5"¶2020-01-14,2    ! ! "1,23.5" is not a finite number
      date,A¶2020-01-13,1¶2020-01-13,2           ! ! A has two values on 2020-01-13: 1 and 2
      date,A¶2020-01-13,1¶date,B¶2020-01-14,2    ! ! if another table starts there
      Date,A,Updated,B¶2020-01-13,1,2020-01-14,2 ! ! Set date-column
      A,Date,B,Date¶1,2020-01-13,2,2020-01-14    ! ! Set date-column
      تاریخ,A¶03/07/01,1¶03/07/14,2              ! ! does not tell its calendar
      date;A¶2020-01-13;1,5 M€¶2020-01-14;2      ! ! "1,5 M€" is not a finite number
      date,A¶13/01/20,1¶14/01/20,1               ! date-format=yyyy-MM-dd ! Set date-format on this table
      date,A,B,C¶2020-01-13,1,2,3¶date,C,,¶2020-01-14,4,, ! ! if another table starts there
      "# date",A,B¶2020-01-13,1,2¶# date,B,A¶2020-01-14,2,1 ! ! if another table starts there
      date,A,¶2020-01-13,1,234.5                 ! ! as if a number were cut at its comma
      date,Bid,Ask¶2020-01-13,1,2                ! market.factor=X ! set column to the one to read
      date,Bid,Ask¶2020-01-13,1,2                ! market.column=Mid ! has no column "Mid"
      name,2020-01-13,2020-01-14¶A,1,2           ! ! Transpose it
      date,factor,value¶2020-01-13,,1¶2020-01-13,A,1 ! ! line 2: factor is empty
      Date,Volume,Value,WAPrice¶2020-01-13,10,25,2.5 ! market.factor=X ! set column to the one to read
      Date,Ticker,Close¶2020-01-13,A,1¶2020-01-14,B,2 ! market.factor=A ! holds several series, such as "A" and "B"
      date,A¶2020-01-13,1¶15/01/2567,2           ! ! 2567-01-15, which is yet to come
      date,A¶200113,1¶200114,2                   ! ! For six digits, set date-format
      3 tammikuuta 2020;10,4¶2020-01-13;10,2     ! market.factor=X ! "3 tammikuuta 2020" is not a date
      <html><body>Not found                      ! ! is a web page
      date,A¶2020-01-13,1                        ! market.colum=A ! market has no setting "colum". Did you mean "column"?
      date,A¶2020-01-13,1                        ! market.encoding=klingon ! market.encoding is "klingon"
      """)
  void aDoubtfulFileIsRefused(String text, String settings, String message) {
    assertThatThrownBy(() -> read(text, settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      textBlock =
          """
      date,A¶2020-01-13,"1,234"                  ! ! "1,234" is read as 1234
      date,A¶13/01/20,1¶14/01/20,1               ! ! its years have two digits
      date,A¶43921,1                             ! ! count of days
      date,A¶2020-01-13,1¶Total,1                ! ! line 3, "Total, 1", is taken for a note
      date,A,,B¶2020-01-13,1,2,3                 ! ! has a number under no heading
      date,A,B¶2020-01-13,1,2020-02-14           ! ! column "B" holds dates
      date,A¶*2020-01-14,2¶2020-01-13,1          ! ! is taken for a note
      date,A,note¶2020-01-13,1,"¶2020-01-14,2,"  ! ! what look like further rows
      تاریخ,A¶03/07/14,2                         ! market.date-format=yy/MM/dd ! It is taken for Gregorian
      date,A¶2020-01-13,5%¶2020-01-14,5          ! ! only the first is divided by 100
      Date,A¶3-Jan,10.4¶2-Jan,10.3¶29-Dec-23,10.2 ! ! line 2, "3-Jan, 10.4", is taken for a note
      Date,A¶########,10.4¶2020-01-13,10.2       ! ! is taken for a note
      A¶Date,Close¶2020-01-13,1¶B¶Date,Close¶2020-01-14,1.2 ! market.factor=X ! line 4, "B", is another title
      Date,Open,Close¶2020-01-13,1,2             ! ! factor = ...
      2020-01-13,2,4,1,3                         ! market.factor=X ! so column 5 is read
      date,A¶2020-01-13,1                        ! market.rename.B=C ! has no series "B" to rename
      date,A¶2020-01-13,250¶2020-01-14,2.5       ! ! A moves from 250 to 2.5 on 2020-01-14
      """)
  void anAssumptionIsWarnedOf(String text, String settings, String message) throws IOException {
    assertThat(read(text, settings).warnings()).anyMatch(warning -> warning.contains(message));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Société Générale, Société Générale",
    "windows-1256, بانك ملي, بانک ملی",
    "UTF-32, Ölpreis, Ölpreis"
  })
  void aCodePageIsFound(String charset, String written, String name) throws IOException {
    String mark = charset.startsWith("UTF") ? "\ufeff" : "";
    Path file =
        Files.write(
            folder.resolve("m"), (mark + "date;" + written + "\n2020-01-13;1\n").getBytes(charset));
    assertThat(Histories.of(file).text()).isEqualTo(name + " 2020-01-13=1");
    assertThat(Histories.of(file).warnings()).hasSize(mark.isEmpty() ? 1 : 0);
    assertThat(Histories.of(file, "encoding=" + charset).warnings()).isEmpty();
  }

  @Test
  void theWholeColumnDecidesHoweverLateItsEvidenceComes() throws IOException {
    String early = "01/02/2020;1.234¶".repeat(5000);
    assertThat(read("date;A¶" + early + "13/02/2020;999,5", null).text())
        .isEqualTo("A 2020-02-01=1234 2020-02-13=999.5");
    assertThat(read("date;A¶" + early + "02/13/2020;999.5", null).text())
        .isEqualTo("A 2020-01-02=1.234 2020-02-13=999.5");
  }

  @Test
  void aFoldersNameMayHoldTheDate() {
    new Workspace(folder)
        .write("m/date=2020-01-13/a.csv", "factor;value", "A;1,5")
        .write("m/date=2020-01-14/a.csv", "factor;value", "A;2");
    assertThat(Histories.of(folder.resolve("m")).text()).isEqualTo("A 2020-01-13=1.5 2020-01-14=2");
  }
}
