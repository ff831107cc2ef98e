#include "support/input/date_words.h"

#include "support/input/spelling.h"

#include <string.h>

static const char *const MONTHS[] = {
    "january,januar,jänner,janvier,enero,gennaio,janeiro,januari,stycznia,января,январь",
    "february,februar,février,fevrier,febrero,febbraio,fevereiro,februari,lutego,февраля,февраль",
    "march,märz,maerz,mrz,mars,marzo,março,maart,mrt,marts,marca,марта",
    "april,avril,abril,aprile,kwietnia,апреля,апрель",
    "may,mai,mayo,maggio,maio,mei,maja,мая,май",
    "june,juni,juin,junio,giugno,junho,czerwca,июня,июнь",
    "july,juli,juillet,julio,luglio,julho,lipca,июля,июль",
    "august,août,aout,agosto,augustus,augusti,sierpnia,августа",
    "september,septembre,septiembre,settembre,setembro,września,сентября,сентябрь",
    "october,oktober,octobre,octubre,ottobre,outubro,października,октября,октябрь",
    "november,novembre,noviembre,novembro,listopada,ноября,ноябрь",
    "december,dezember,décembre,diciembre,dicembre,dezembro,desember,grudnia,декабря,декабрь",
};

static const char WEEKDAYS[] = "monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
                               "montag,dienstag,mittwoch,donnerstag,freitag,samstag,sonntag,"
                               "lundi,mardi,mercredi,jeudi,vendredi,samedi,dimanche,"
                               "lunes,martes,miércoles,jueves,viernes,sábado,domingo,"
                               "lunedì,martedì,mercoledì,giovedì,venerdì,sabato,domenica,"
                               "segunda,terça,quarta,quinta,sexta,feira,"
                               "maandag,dinsdag,woensdag,donderdag,vrijdag,zaterdag,zondag,"
                               "월요일,화요일,수요일,목요일,금요일,토요일,일요일";

static const char FILLERS[] = "st,nd,rd,th,er,º,of,the,at,de,del,den,um,à,г,r,t,z,a,p,m,am,pm,"
                              "年,月,日,년,월,일,오전,오후,上午,下午,午前,午後";

static bool begins_one_of(const char *word, const char *list)
{
    for (const char *at = list; (at = strstr(at, word)); at++)
        if (at == list || at[-1] == ',')
            return true;
    return false;
}

static size_t letters(const char *word)
{
    size_t count = 0;
    while (lc_utf8_next(&word))
        count++;
    return count;
}

int32_t lc_month_named(const char *word)
{
    if (letters(word) < 3)
        return 0;
    int32_t named = 0;
    for (int32_t month = 1; month <= 12; month++) {
        if (!begins_one_of(word, MONTHS[month - 1]))
            continue;
        if (named)
            return 0; /* "jui" begins both juin and juillet */
        named = month;
    }
    return named;
}

bool lc_is_date_filler(const char *word)
{
    return lc_is_among(word, FILLERS) || (letters(word) >= 2 && begins_one_of(word, WEEKDAYS));
}
