#include "io/text/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string>
#include <vector>

#include "util/text.hpp"

namespace lotpack::io {
namespace {

struct TermWords {
  Term term;
  /// With spaces between them.
  std::string_view words;
  /// These also end compound words, as in languages that leave out spaces.
  std::string_view endings = {};
};

constexpr auto kVocabulary = std::to_array<TermWords>({
    {Term::quantity,
     "quantities qnty quant weight wt wgt demand tonnage tons tonnes tonnen mass quantité quantite "
     "qtd qtde qtdade cant ctd "
     "qté qte poids cantidad peso quantità quantita quantidade hoeveelheid aantal ilość ilosc waga "
     "masa množství mnozstvi množstvo hmotnost mennyiség súly količina cantitate mängd antal määrä "
     "miktar количество кол колво вес масса кількість вага kwmeng lfimg gamng stückzahl kvantitet "
     "mængde mengde antall ποσότητα",
     "menge gewicht quantity qty 数量 數量 重量 订货量 需求量 수량 중량 주문량 注文数"},
    {Term::weak_quantity,
     "amount volume size load units pieces pcs ordered anzahl объем объём 무게"},
    {Term::quantity_qualifier,
     "order ordered total net gross open unit required req requested item in of de во заказа"},
    {Term::not_quantity,
     "price cost value date min max minimum maximum per code uom tolerance class type id limit"},
    {Term::still_open,
     "open outstanding remaining balance backlog unfilled undelivered pending offen offene rest "
     "restmenge restante pendiente остаток remain left unshipped pendente saldo reste reliquat "
     "residuo openstaand"},
    {Term::already_done,
     "delivered invoiced shipped received produced billed cancelled geliefert gelieferte livrée "
     "entregada entregado entregue livré livrés expédiée expedida enviada facturée facturada "
     "faturada consegnata geleverd dispatched despatched completed done issued fakturiert "
     "fakturierte versandt ausgeliefert"},
    {Term::per_piece,
     "unit piece each unitaire unitario unitário unitaria einzel per je pro par por",
     "stückgewicht einzelgewicht palettengewicht kartongewicht gebindegewicht stukgewicht 单重"},
    {Term::package,
     "pc pce ea st stk stück pièce pieza peça un und case cs carton ctn box pallet pal palette "
     "palet palete pack bag sack drum roll bar colis caja caixa karton gebinde"},
    {Term::whole_row, "total totale totaal totalt sum line extended gesamt",
     "gesamtgewicht gesamtmenge gesamtlänge"},
    {Term::per_cent, "percent percentage pct prozent pourcentage porcentaje percentual"},
    {Term::tolerance, "tolerance tol tolérance tolerancia tolerância tolleranza underdelivery",
     "toleranz"},
    {Term::weight,
     "weight wt wgt mass tonnage poids peso waga masa hmotnost súly вес масса вага brgew ntgew "
     "gewei "
     "wun",
     "gewicht gewichtseinheit 重量 중량"},
    {Term::other_measure,
     "volume length width height thickness gauge diameter dimension area time duration price "
     "volumen länge breite höhe dicke preis voleh vun longueur largeur prix",
     "preiseinheit volumeneinheit"},
    {Term::volume, "volume vol volumen cube cubage cubagem cubic cubicaje kubatur", "volumen"},
    {Term::length, "length len lgth longueur longitud largo comprimento lunghezza długość",
     "länge laenge lengte"},
    {Term::breadth,
     "width height thickness gauge largeur hauteur épaisseur ancho alto espesor largura altura "
     "espessura",
     "breite höhe dicke"},
    {Term::pallets,
     "pallets pallet pal plt plts palettes palette paletten palets palés paletes epal spaces "
     "positions",
     "stellplätze stellplaetze palettenplätze paletten"},
    {Term::loading_metres, "ldm lademeter mpl"},

    {Term::capacity,
     "capacity cap payload holds capacité capacite capacidad capacidade capacità capacita portata "
     "utile útil util ładowność laadvermogen capaciteit грузоподъемность вместимость 载重 容量",
     "kapazität kapazitaet nutzlast zuladung tragfähigkeit traglast fassungsvermögen ladegewicht"},
    {Term::most,
     "max maximum maximal maximale maximales máx máximo máxima maximo maxima maxi limit límite "
     "limite"},
    {Term::not_capacity,
     "gvw gvwr gvm gcw tare tara empty kerb curb unladen ptac ptra mma pma pbt zgg zgm vide vacío "
     "vazio fuel tank engine motor battery axle axles speed seats hours km current used actual "
     "utilization utilisation",
     "gesamtgewicht gesamtmasse leergewicht eigengewicht"},
    {Term::cost,
     "cost costs price rate charge tariff fee freight costo coste costes precio tarifa flete custo "
     "preço preco frete coût cout prix tarif kosten prezzo koszt",
     "kosten preis pauschale fracht"},
    {Term::not_cost_of_batch,
     "km kilometre kilometer mile miles mi distance hour hourly hr h stunde std hora heure kg t "
     "ton tonne tonelada quantity pallet stop minimum min mínimo centre center centro code id "
     "purchase fuel insurance month monthly year annual utile max maximale",
     "kaufpreis mindestpreis"},
    {Term::distance,
     "distance distancia distância distanza km kms kilometre kilometer kilomètre kilómetro "
     "quilômetro mile miles mi mileage",
     "entfernung kilometerpreis kilometersatz"},
    {Term::from, "from over above ab von desde dès vanaf"},
    {Term::count,
     "count counts qty quantity available availability units stock anzahl anz menge stück bestand "
     "verfügbar verfügbare cantidad cant disponible disponibles unidades quantidade qtd qtde "
     "disponível disponíveis disponiveis quantité qté nombre nb nbre quantità aantal"},
    {Term::count_qualifier,
     "number no nr num n nº n° número numero of de d der in on hand fleet size max total per day"},
    {Term::least, "min minimum minimal minimale mín mínimo mínima minimo minima mini"},
    {Term::fill, "fill filling remplissage llenado enchimento füllung"},
    {Term::load, "load loading charge carga carico beladung ladung last"},
    {Term::vessel,
     "vessel vessels vehicle vehicles truck trucks lorry lorries trailer trailers van vans "
     "container containers equipment furnace fahrzeug fahrzeuge lkw lkws wagen vehículo vehículos "
     "vehiculo vehiculos camión camiones camion camions veículo veículos veiculo veiculos caminhão "
     "caminhões véhicule véhicules vehicule vehicules veicolo voertuig"},
    {Term::plate,
     "plate plates registration reg rego licence license vin matrícula matricula placa patente "
     "immatriculation immat plaque targa kenteken",
     "kennzeichen"},
    {Term::kind_of_vessel,
     "type types model class category description designation typ modell klasse tipo modelo nombre "
     "nome nom modèle désignation libellé descripción descrição",
     "fahrzeugtyp fahrzeugart bezeichnung"},

    {Term::unit_column,
     "unit units um me su un unité unidad unidade unità eenheid jednostka jm enhet",
     "einheit 单位 単位 단위"},
    {Term::unit_of_measure,
     "uom meins vrkme gewei bun wun bme vme unitofmeasure unitsofmeasure udm едизм",
     "mengeneinheit maßeinheit"},
    {Term::not_unit_column,
     "country land pays país paese kraj страна state province region origin destination ship "
     "rechtsform language initials"},

    {Term::order,
     "order orders ord orderid orderno ordernr ordernumber salesorder workorder so po wo auftrag "
     "auftrags auftragsnummer auftragsnr bestellung bestellnummer bestellnr commande pedido orden "
     "ordine zamówienie zamówienia zlecenie zlecenia zakázka zakázky objednávka objednávky "
     "rendelés "
     "заказ заказа замовлення 订单 订单号 订单编号 訂單 訂單號 訂單編號 合同号 注文 注文番号 "
     "受注番号 "
     "주문 주문번호 오더 오더번호 수주번호"},
    {Term::document,
     "doc document external vbeln aufnr ebeln beleg belegnr belegnummer verkaufsbeleg "
     "vertriebsbeleg einkaufsbeleg verkbeleg kundenauftrag fertigungsauftrag"},
    {Term::delivery, "delivery shipment lieferung lieferschein livraison"},
    {Term::id_qualifier,
     "id no nr num number n n° nº nummer numéro numero número numer číslo ref reference code name "
     "key номер № 编号 序号 番号 번호 de du sales work production purchase purchasing purch sd "
     "customer"},
    {Term::number, "no nr number nummer номер № 编号 序号 番号 번호 name ref reference"},
    {Term::item, "item job lot line coil slab position pos posnr"},
    {Term::product, "product sku part article artikel"},
    {Term::goods,
     "products item lineitem material description goods service produkt produit producto produto "
     "prodotto artículo artigo articolo désignation descripción descrição omschrijving",
     "bezeichnung beschreibung"},

    {Term::total,
     "total totals subtotal subtotals sum sums tot ttl overall "
     "carryover gesamt insgesamt übertrag uebertrag totaux somme cumul totale "
     "totali subtotale somma riporto totales suma soma totais totaal "
     "subtotaal eindtotaal totalt ialt yhteensä kokku kopā viso razem ogółem łącznie celkem "
     "celkový spolu súčet skupaj ukupno összesen toplam samtals σύνολο συνολο υποσύνολο υποσυνολο "
     "итого итог "
     "подытог всего сумма разом усього всього підсумок общо укупно jumlah tổng cộng kabuuan "
     "jumla المجموع مجموع الإجمالي إجمالي جمع סה סך סיכום कुल योग σ ∑ 计 計 계",
     "summe ergebnis summa delsum totalsum součet összeg 合计 总计 小计 汇总 共计 累计 合計 総計 "
     "總計 "
     "小計 集計 累計 繰越 합계 총계 소계 요약 รวม รวมทั้งสิ้น รวมทั้งหมด"},
    {Term::weak_total,
     "all result forward fwd carried brought report reporter transport transporte"},
    {Term::total_qualifier,
     "grand sub sous général general geral generale genel ara complessivo parziale parcial kaikki "
     "order for of the to from à a i in iš page seite balance net running γενικό γενικο общий כ"},
    {Term::counted,
     "orders rows lines items records entries aufträge zeilen positionen datensätze commandes "
     "lignes pedidos registros filas ordini righe regels rader заказов строк записей 件数"},
    {Term::statistic,
     "average avg mean median count mittelwert durchschnitt anzahl moyenne "
     "nombre promedio recuento media média conteggio contagem gemiddelde aantal średnia průměr "
     "átlag medel medelvärde gennemsnit keskiarvo ortalama среднее количество ø",
     "平均 平均值 计数 個数 평균 개수"},
    {Term::extreme,
     "min max minimum maximum minimo massimo mínimo máximo maksimum minimi maksimi "
     "минимум максимум",
     "最小 最大 최소 최대"},
    {Term::page,
     "page pages printed generated exported created date user week seite blatt gedruckt erstellt "
     "datum stand página pagina pág strona strana stránka oldal sida sivu sayfa страница стр "
     "页 頁 ページ 페이지"},

    {Term::pair_end, "first second a b u v 1 2 from to source target left right"},
    {Term::further_end, "third fourth c d 3 4"},
    {Term::permits,
     "allowed allow permitted compatible ok may can mix mixable share possible together erlaubt "
     "zulässig kompatibel verträglich mischbar autorisé permis permitido consentito compatibile "
     "toegestaan dozwolone povoleno tillåten разрешено совместимы 允许 可 허용"},
    {Term::forbids,
     "forbidden prohibited banned blocked disallowed incompatible conflict conflicts excluded "
     "never "
     "rejected denied nok abgelehnt refusé rechazado cannot apart separate verboten gesperrt "
     "unzulässig unverträglich konflikt interdit conflit "
     "prohibido proibido vietato verboden zabronione запрещено конфликт 禁止 不可 금지"},
    {Term::applies,
     "active valid enabled applies approved aktiv gültig freigegeben actif activo attivo actief"},
    {Term::lapsed,
     "inactive invalid disabled deleted obsolete expired inaktiv ungültig gelöscht inactif "
     "supprimé inactivo"},
    {Term::negation, "not no non nicht kein pas não niet nie не"},
    {Term::remark,
     "note notes comment comments remark remarks reason why description by bemerkung kommentar "
     "grund notiz remarque motif nota motivo opmerking примечание 备注 備考 비고"},

    {Term::yes,
     "1 1.0 + x y yes t true ✓ ✔ j ja wahr oui vrai si sí sì sim tak ano igen kyllä evet да истина "
     "是 "
     "○ はい 예"},
    {Term::no,
     "0 0.0 - n no f false ✗ nein nee nej nei falsch non faux não nie ne nem ei hayır нет ложь 否 "
     "いいえ 아니오"},
    {Term::whole, "whole"},
    {Term::split, "split"},
});

// A ton may be short, long or metric, and a gallon American or imperial, so they have no size.
constexpr auto kUnits = std::to_array<Unit>({
    {"t mt to tonne tonnes tonnen tne metricton metrictons metrictonne metrictonnes tonelada "
     "toneladas tonnellata tonnellate tona tone tuna tuny tun tonna tonn tonni tonnia tony τόνοι "
     "tấn طن т тн тонна тонн тонны 吨 噸 トン 톤",
     Dimension::mass, "1000"},
    {"kg kgs kgm kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes kilogramo "
     "kilogramos κιλά كغ كجم кг килограмм 公斤 千克 キロ 킬로그램",
     Dimension::mass, "1"},
    {"g gr grm gram grams gramm gramme grammes gramos г гр 克", Dimension::mass, "0.001"},
    {"mg milligram milligrams", Dimension::mass, "0.000001"},
    {"lb lbs lbr pound pounds", Dimension::mass, "0.45359237"},
    {"oz ounce ounces", Dimension::mass, "0.028349523125"},
    {"shortton shorttons stn", Dimension::mass, "907.18474"},
    {"longton longtons ltn", Dimension::mass, "1016.0469088"},
    {"ton tons", Dimension::mass, ""},
    {"cwt", Dimension::mass, ""},
    {"l ltr litre litres liter liters litro litros litri л 升 리터", Dimension::volume, "1"},
    {"ml cm3 cm³ ccm millilitre millilitres milliliter milliliters мл 毫升", Dimension::volume,
     "0.001"},
    {"cl", Dimension::volume, "0.01"},
    {"dl", Dimension::volume, "0.1"},
    {"hl hectolitre hectolitres hektoliter", Dimension::volume, "100"},
    {"m3 m³ cbm mtq kl cubicmetre cubicmetres cubicmeter cubicmeters kubikmeter м3 м³ 立方米",
     Dimension::volume, "1000"},
    {"ft3 ft³ cuft cubicfeet", Dimension::volume, "28.316846592"},
    {"usgal galus usgallon usgallons", Dimension::volume, "3.785411784"},
    {"ukgal galuk impgal", Dimension::volume, "4.54609"},
    {"gal gallon gallons", Dimension::volume, ""},
    {"bbl barrel barrels", Dimension::volume, ""},
    {"m mtr lfm metre metres meter meters mètre mètres metro metros м 米", Dimension::length, "1"},
    {"km kilometre kilometres kilometer kilometers км", Dimension::length, "1000"},
    {"mile miles", Dimension::length, "1609.344"},
    {"cm centimetre centimetres centimeter centimeters см", Dimension::length, "0.01"},
    {"mm millimetre millimetres millimeter millimeters мм", Dimension::length, "0.001"},
    {"in inch inches", Dimension::length, "0.0254"},
    {"ft foot feet", Dimension::length, "0.3048"},
    {"yd yard yards", Dimension::length, "0.9144"},
    {"m2 m² sqm qm м2 м²", Dimension::area, "1"},
    {"ft2 ft² sqft", Dimension::area, "0.09290304"},
    {"pc pcs pce piece pieces ea each unit units st stk stck stück pièce pièces unité unités "
     "unidad "
     "unidades uds pz pezzi stuks szt ks kpl adet шт 件 个 個 개",
     Dimension::count, "1"},
    {"dozen dozens doz dz dzn dutzend douzaine douzaines", Dimension::count, "12"},
    {"pallets pallet pal palette paletten palettes", Dimension::count, ""},
    {"box boxes bx", Dimension::count, ""},
    {"carton cartons ctn kar karton kartons", Dimension::count, ""},
    {"case cases cs", Dimension::count, ""},
    {"pack packs pak pkg", Dimension::count, ""},
    {"bag bags sack sacks", Dimension::count, ""},
    {"roll rolls rol rolle rollen", Dimension::count, ""},
    {"drum drums fass", Dimension::count, ""},
});

/// The table, folded as the words that are looked up in it are.
class FoldedVocabulary {
 public:
  FoldedVocabulary() {
    for (const TermWords& entry : kVocabulary) {
      Folded& folded = terms_[entry.term];
      folded.words = split_words(fold_text(entry.words));
      std::ranges::sort(folded.words);
      folded.endings = split_words(fold_text(entry.endings));
    }
  }

  [[nodiscard]] bool has(std::string_view word, Term term) const {
    const Folded& folded = terms_.at(term);
    return std::binary_search(folded.words.begin(), folded.words.end(), word) ||
           std::ranges::any_of(folded.endings,
                               [&](const std::string& ending) { return word.ends_with(ending); });
  }

 private:
  struct Folded {
    std::vector<std::string> words;
    std::vector<std::string> endings;
  };

  std::map<Term, Folded> terms_;
};

}  // namespace

std::vector<std::string> split_words(std::string_view list) {
  std::vector<std::string> words;
  while (!list.empty()) {
    words.emplace_back(list.substr(0, list.find(' ')));
    list.remove_prefix(std::min(list.size(), words.back().size() + 1));
  }
  return words;
}

bool is_term(std::string_view word, Term term) {
  static const FoldedVocabulary vocabulary;
  return vocabulary.has(word, term);
}

bool has_term(std::span<const std::string> words, Term term) {
  return std::ranges::any_of(words, [&](const std::string& word) { return is_term(word, term); });
}

std::span<const Unit> known_units() { return kUnits; }

}  // namespace lotpack::io
