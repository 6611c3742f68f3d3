// The words that cells are written with. Each list has spaces between its entries, and is folded
// unless it says otherwise.
#pragma once

#include <array>
#include <string_view>

namespace lotpack::io {

/// Any start of three letters or more counts too, if it fits only one month. The languages are
/// English, German, French, Spanish, Portuguese, Italian, Dutch, Swedish, Danish, Norwegian,
/// Finnish, Polish, Czech, Hungarian, Romanian, Turkish, Russian, Ukrainian and Greek.
inline constexpr std::array<std::string_view, 12> kMonthWords{
    "january januar jänner janvier enero janeiro gennaio januari tammikuuta styczeń stycznia leden "
    "ledna január ianuarie ocak январь января січень січня ιανουαρίου ιανουάριοσ",
    "february februar feber février fevrier febrero fevereiro febbraio februari helmikuuta luty "
    "lutego únor února február februarie şubat февраль февраля лютий лютого φεβρουαρίου "
    "φεβρουάριοσ",
    "mar march märz maerz mrz mars marzo março marco maart mrt marts maaliskuuta marzec marca "
    "březen "
    "března március martie mart март марта березень березня μαρτίου μάρτιοσ",
    "april avril abril aprile huhtikuuta kwiecień kwietnia duben dubna április aprilie nisan "
    "апрель "
    "апреля квітень квітня απριλίου απρίλιοσ",
    "may mai mayo maio maggio mei maj toukokuuta maja květen května május mayıs май мая травень "
    "травня μαΐου μαϊ μάιοσ",
    "june juni juin junio junho giugno kesäkuuta czerwiec czerwca červen června čvn június iunie "
    "haziran июнь июня червень червня ιουνίου ιούνιοσ",
    "july juli juillet julio julho luglio heinäkuuta lipiec lipca červenec července čvc július "
    "iulie "
    "temmuz июль июля липень липня ιουλίου ιούλιοσ",
    "august août aout agosto augustus augusti elokuuta sierpień sierpnia srpen srpna augusztus "
    "ağustos август августа серпень серпня αυγούστου αύγουστοσ",
    "september septembre septiembre setiembre setembro settembre syyskuuta wrzesień września září "
    "szeptember septembrie eylül сентябрь сентября вересень вересня σεπτεμβρίου σεπτέμβριοσ",
    "october oktober octobre octubre outubro ottobre lokakuuta październik października paz říjen "
    "října október octombrie ekim октябрь октября жовтень жовтня οκτωβρίου οκτώβριοσ",
    "november novembre noviembre novembro marraskuuta listopad listopada listopadu noiembrie kasım "
    "ноябрь ноября листопад листопада νοεμβρίου νοέμβριοσ",
    "december dezember décembre decembre diciembre dezembro dicembre desember joulukuuta grudzień "
    "grudnia prosinec prosince decembrie aralık декабрь декабря грудень грудня δεκεμβρίου "
    "δεκέμβριοσ"};

/// Weekdays, and the small words between a date's parts.
inline constexpr std::string_view kIgnoredDateWords =
    "mon tue tues wed thu thur thurs fri sat sun monday tuesday wednesday thursday friday saturday "
    "sunday mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag lun "
    "mer "
    "jeu ven sam dim lundi mardi mercredi jeudi vendredi samedi dimanche mié jue vie sáb dom lunes "
    "martes miércoles jueves viernes sábado domingo segunda terça quarta quinta sexta feira gio "
    "sab "
    "lunedì martedì mercoledì giovedì venerdì sabato domenica ma wo vr za zo maandag dinsdag "
    "woensdag "
    "donderdag vrijdag zaterdag zondag måndag tisdag onsdag torsdag fredag lördag söndag mandag "
    "tirsdag lørdag søndag poniedziałek wtorek środa czwartek piątek sobota niedziela понедельник "
    "вторник среда четверг пятница суббота воскресенье st nd rd th er º ° of the at de del den "
    "le "
    "um à às kl klo r roku г года р 年 月 日 년 월 일";

inline constexpr std::string_view kWeekWords =
    "w wk week cw kw woche sem semaine semana settimana vecka uge uke vko tydzień týden неделя";
inline constexpr std::string_view kMorningWords = "am 오전 上午 午前 πμ";
inline constexpr std::string_view kAfternoonWords = "pm 오후 下午 午後 μμ";

/// As written, since "Null" and "Nan" are also words and names.
inline constexpr std::string_view kNullWords =
    "NULL null (null) (NULL) <null> <NULL> [null] [NULL] \\N NaN nan NaT <NA>";
/// Each may mean "not known", or be a true value, as "NA" is for North America.
inline constexpr std::string_view kDoubtfulNullWords =
    "n/a n.a. na none nil unknown tbd undefined (blank) (empty) (leer) (vide) k.a. n.v. n/d n.d. "
    "s/d н/д - -- – — ? ??";

/// The errors of spreadsheets that, unlike most, end in neither "!" nor "?".
inline constexpr std::string_view kErrorWords =
    "#nv #nd #na #yok #hiányzik #saknas #brak #není_k_dispozici #nedostupný #getting_data #error "
    "#fehler #erreur #errore #fout #num #ошибка #deleted #gelöscht";

/// From the headings of pivot tables, such as "Row Labels" and "Sum of quantity".
inline constexpr std::string_view kPivotWords =
    "sum labels summe somme étiquettes suma etiquetas soma rótulos somma etichette som summa "
    "etykiety součet összeg сумма 求和项 合計 합계";

}  // namespace lotpack::io
