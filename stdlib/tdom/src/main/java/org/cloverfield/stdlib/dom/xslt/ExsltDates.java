package org.cloverfield.stdlib.dom.xslt;

import java.text.SimpleDateFormat;
import java.time.LocalDate;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.DatatypeFactory;
import javax.xml.datatype.XMLGregorianCalendar;
import org.jspecify.annotations.Nullable;

/** EXSLT's date functions. Each reads one of XML Schema's forms, or with no argument the clock. */
final class ExsltDates {
  private static final int ABSENT = DatatypeConstants.FIELD_UNDEFINED;

  private ExsltDates() {}

  static @Nullable Builtin find(String name) {
    return switch (name) {
      case "date-time" -> new Builtin(0, _ -> now());
      case "date" -> text(ExsltDates::hasDate, ExsltDates::date);
      case "time" -> text(ExsltDates::hasTime, ExsltDates::time);
      case "year" -> number(it -> it.getYear() != ABSENT, XMLGregorianCalendar::getYear);
      case "month-in-year" -> number(ExsltDates::hasMonth, XMLGregorianCalendar::getMonth);
      case "day-in-month" -> number(it -> it.getDay() != ABSENT, XMLGregorianCalendar::getDay);
      case "hour-in-day" -> number(ExsltDates::hasTime, XMLGregorianCalendar::getHour);
      case "minute-in-hour" -> number(ExsltDates::hasTime, XMLGregorianCalendar::getMinute);
      case "second-in-minute" -> number(ExsltDates::hasTime, XMLGregorianCalendar::getSecond);
      case "week-in-year" -> ofDay(day -> day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case "day-in-year" -> ofDay(LocalDate::getDayOfYear);
      case "day-of-week-in-month" -> ofDay(day -> (day.getDayOfMonth() + 6) / 7);
      case "day-in-week" -> ofDay(day -> day.getDayOfWeek().getValue() % 7 + 1);
      case "leap-year" ->
          of(it -> it.getYear() != ABSENT, it -> Year.isLeap(it.getYear()), Double.NaN);
      case "month-name", "month-abbreviation" ->
          text(
              ExsltDates::hasMonth,
              it -> Month.of(it.getMonth()).getDisplayName(style(name), Locale.US));
      case "day-name", "day-abbreviation" ->
          text(
              ExsltDates::hasDate,
              it -> dayOf(it).getDayOfWeek().getDisplayName(style(name), Locale.US));
      case "format-date" -> new Builtin(2, it -> format(it.string(0), it.string(1)));
      default -> null;
    };
  }

  private static TextStyle style(String function) {
    return function.endsWith("-name") ? TextStyle.FULL : TextStyle.SHORT;
  }

  private static String now() {
    return OffsetDateTime.now(ZoneId.systemDefault())
        .format(DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ssxxx", Locale.ROOT));
  }

  private static @Nullable XMLGregorianCalendar parse(String text) {
    try {
      XMLGregorianCalendar moment =
          DatatypeFactory.newDefaultInstance().newXMLGregorianCalendar(text.strip());
      return moment.getEon() == null ? moment : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static Builtin of(
      Predicate<XMLGregorianCalendar> applies,
      Function<XMLGregorianCalendar, Object> part,
      Object otherwise) {
    return new Builtin(
        0,
        1,
        it -> {
          XMLGregorianCalendar moment = parse(it.count() == 0 ? now() : it.string(0));
          return moment != null && applies.test(moment) ? part.apply(moment) : otherwise;
        });
  }

  private static Builtin text(
      Predicate<XMLGregorianCalendar> applies, Function<XMLGregorianCalendar, Object> part) {
    return of(applies, part, "");
  }

  private static Builtin number(
      Predicate<XMLGregorianCalendar> applies, ToIntFunction<XMLGregorianCalendar> part) {
    return of(applies, it -> (double) part.applyAsInt(it), Double.NaN);
  }

  private static Builtin ofDay(ToIntFunction<LocalDate> part) {
    return number(ExsltDates::hasDate, it -> part.applyAsInt(dayOf(it)));
  }

  private static boolean hasMonth(XMLGregorianCalendar moment) {
    return moment.getMonth() != ABSENT;
  }

  private static boolean hasDate(XMLGregorianCalendar moment) {
    return moment.getYear() != ABSENT && moment.getDay() != ABSENT;
  }

  private static boolean hasTime(XMLGregorianCalendar moment) {
    return moment.getHour() != ABSENT;
  }

  private static LocalDate dayOf(XMLGregorianCalendar moment) {
    return LocalDate.of(moment.getYear(), moment.getMonth(), 1).plusDays(moment.getDay() - 1L);
  }

  private static String date(XMLGregorianCalendar moment) {
    moment.setTime(ABSENT, ABSENT, ABSENT, null);
    return moment.toXMLFormat();
  }

  private static String time(XMLGregorianCalendar moment) {
    moment.setYear(ABSENT);
    moment.setMonth(ABSENT);
    moment.setDay(ABSENT);
    return moment.toXMLFormat();
  }

  /** EXSLT defines the pattern by the JDK's class. */
  private static String format(String text, String pattern) {
    if (!(parse(text) instanceof XMLGregorianCalendar moment)) {
      return "";
    }
    try {
      SimpleDateFormat format = new SimpleDateFormat(pattern, Locale.US);
      format.setCalendar(moment.toGregorianCalendar());
      return format.format(format.getCalendar().getTime());
    } catch (IllegalArgumentException malformed) {
      return "";
    }
  }
}
