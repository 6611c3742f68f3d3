#include "io/text/column_names.hpp"

#include <algorithm>
#include <array>

#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

// Each list is folded, with spaces between its words.
constexpr std::string_view kQuantityWords =
    "quantity quantities qty qnty quant weight wt wgt demand tonnage tons tonnes mass menge "
    "gewicht "
    "quantité quantite qté qte poids cantidad peso quantità quantita quantidade hoeveelheid aantal "
    "ilość ilosc waga masa množství mnozstvi množstvo hmotnost mennyiség súly količina cantitate "
    "mängd antal määrä miktar количество кол колво вес масса кількість вага";
/// These also end compound words.
constexpr std::array<std::string_view, 13> kQuantityEndings{
    "menge",  "gewicht", "quantity", "qty",  "数量",   "數量",  "重量",
    "订货量", "需求量",  "수량",     "중량", "주문량", "注文数"};
constexpr std::string_view kWeakQuantityWords =
    "amount volume size load units pieces pcs ordered "
    "anzahl объем объём 무게";
constexpr std::string_view kUnitWords =
    "t mt to ton tons tonne tonnes kg kgs g lb lbs l ml hl litres liters gal m m2 m3 m² m³ pc pcs "
    "pieces ea stk st units pallets т кг шт 吨 噸 公斤 千克 トン 톤";
constexpr std::string_view kQuantityQualifiers =
    "order ordered total net gross open unit required req requested item in of de во заказа";
constexpr std::string_view kNotQuantityWords =
    "price cost value date min max minimum maximum per "
    "code uom tolerance class type id limit";
constexpr std::string_view kUnitColumnWords =
    "unit units uom um einheit me unité unidad 单位 単位 단위";

constexpr std::string_view kOrderWords =
    "order orders ord orderid orderno ordernr ordernumber salesorder workorder so po wo auftrag "
    "auftrags auftragsnummer auftragsnr bestellung bestellnummer bestellnr commande pedido orden "
    "ordine zamówienie zamówienia zlecenie zlecenia zakázka zakázky objednávka objednávky rendelés "
    "заказ заказа замовлення 订单 订单号 订单编号 訂單 訂單號 訂單編號 合同号 注文 注文番号 "
    "受注番号 "
    "주문 주문번호 오더 오더번호 수주번호";
constexpr std::string_view kIdQualifiers =
    "id no nr num number n n° nº nummer numéro numero número numer číslo ref reference code name "
    "key номер № 编号 序号 番号 번호 de du sales work production purchase customer";
constexpr std::string_view kNumberWords =
    "no nr number nummer номер № 编号 序号 番号 번호 name ref "
    "reference";
constexpr std::string_view kItemWords = "item job lot line coil slab position pos";
constexpr std::string_view kProductWords = "product sku part article artikel";

constexpr std::string_view kTotalWords =
    "total totals subtotal sum summe gesamt gesamtsumme gesamtergebnis zwischensumme totale totaal "
    "totalt summa suma razem celkem spolu összesen toplam итого итог всего разом 合计 总计 小计 "
    "合計 総計 總計 小計 합계 총계 소계";

std::string without_brackets(std::string_view name) {
  std::string plain = with_ascii_forms(name);
  const std::size_t open = plain.find_first_of("([");
  const std::size_t close = plain.find_last_of(")]");
  if (open == 0 || close == std::string::npos || open > close) {
    return plain;
  }
  return plain.substr(0, open) + ' ' + plain.substr(close + 1);
}

bool any_among(std::span<const std::string> words, std::string_view list) {
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return is_among(word, list); });
}

bool is_quantity_word(std::string_view word) {
  return is_among(word, kQuantityWords) ||
         std::any_of(kQuantityEndings.begin(), kQuantityEndings.end(),
                     [&](std::string_view ending) { return word.ends_with(ending); });
}

template <typename Key>
std::vector<std::size_t> columns_with_key(std::string_view wanted,
                                          std::span<const std::string> names, Key key) {
  const std::string wanted_key = key(wanted);
  std::vector<std::size_t> found;
  for (std::size_t at = 0; at < names.size() && !wanted_key.empty(); ++at) {
    if (key(names[at]) == wanted_key) {
      found.push_back(at);
    }
  }
  return found;
}

}  // namespace

std::vector<std::string> words_of(std::string_view name) {
  constexpr std::size_t kLongestName = 200;
  std::vector<std::string> words;
  std::string word;
  for (const char c : with_ascii_forms(cut_to(name, kLongestName)) + ' ') {
    const bool inside = !is_ascii(c) || is_letter(c) || is_digit(c);
    if (!word.empty() && (!inside || (is_upper(c) && is_lower(word.back())))) {
      words.push_back(fold_text(word));
      word.clear();
    }
    word.append(inside ? 1 : 0, c);
  }
  return words;
}

std::vector<std::size_t> columns_named(std::string_view wanted,
                                       std::span<const std::string> names) {
  const auto letters = [](std::string_view name) { return joined(words_of(name), ""); };
  auto found = columns_with_key(wanted, names,
                                [](std::string_view name) { return std::string(trim_text(name)); });
  if (found.empty()) {
    found = columns_with_key(wanted, names, fold_text);
  }
  if (found.empty()) {
    found = columns_with_key(wanted, names, letters);
  }
  if (found.empty() && wanted.find_first_of("([") == std::string_view::npos) {
    found = columns_with_key(
        wanted, names, [&](std::string_view name) { return letters(without_brackets(name)); });
  }
  return found;
}

int quantity_rank(std::string_view name) {
  const std::vector<std::string> words = words_of(without_brackets(name));
  if (words.empty() || any_among(words, kNotQuantityWords) || names_units(name)) {
    return 0;
  }
  const bool strong = std::any_of(words.begin(), words.end(), is_quantity_word);
  const bool plain = std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return is_quantity_word(word) || is_among(word, kWeakQuantityWords) ||
           is_among(word, kQuantityQualifiers) || is_among(word, kUnitWords);
  });
  if (strong) {
    return plain ? 2 : 1;
  }
  return plain && (any_among(words, kWeakQuantityWords) || is_among(words.back(), "kg t")) ? 1 : 0;
}

int id_rank(std::string_view name) {
  std::vector<std::string> words = words_of(without_brackets(name));
  if (words.size() == 1 && (words[0] == "id" || is_among(words[0], kNumberWords))) {
    return words[0] == "id" ? 3 : 2;
  }
  std::erase_if(words, [](const std::string& word) { return is_among(word, kIdQualifiers); });
  if (words.size() == 2 && is_among(words[0], kOrderWords) && is_among(words[1], kItemWords)) {
    return 2;
  }
  if (words.size() != 1) {
    return 0;
  }
  if (is_among(words[0], kOrderWords)) {
    return 4;
  }
  if (is_among(words[0], kItemWords)) {
    return 2;
  }
  return is_among(words[0], kProductWords) ? 1 : 0;
}

bool names_units(std::string_view name) {
  const std::vector<std::string> words = words_of(without_brackets(name));
  return joined(words, " ") == "unit of measure" ||
         (!words.empty() && words.back() != "units" && is_among(words.back(), kUnitColumnWords));
}

bool is_unit_name(std::string_view text) {
  const std::vector<std::string> words = words_of(text);
  return !words.empty() && words.size() <= 2 && is_among(words.back(), kUnitWords) &&
         (words.size() == 1 || words.front() == "in");
}

std::string unit_in_name(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return !words.empty() && is_among(words.back(), kUnitWords) ? words.back() : "";
}

bool is_same_unit(std::string_view a, std::string_view b) {
  if (a == b) {
    return true;
  }
  const auto plain = [](std::string_view unit) {
    return fold_text(unit.substr(0, unit.find('.')));
  };
  const std::string first = plain(a);
  const std::string second = plain(b);
  // "ton" is left out, since it may be a short or a long one.
  constexpr std::array<std::string_view, 6> kSpellings{
      "t mt to tonne tonnes",   "ton tons", "kg kgs", "lb lbs", "l litres liters",
      "pc pcs pieces ea st stk"};
  return first == second || std::ranges::any_of(kSpellings, [&](std::string_view spellings) {
           return is_among(first, spellings) && is_among(second, spellings);
         });
}

bool is_total_label(std::string_view text) {
  // This runs for every row, and the first test turns away nearly all ids.
  constexpr std::size_t kLongestLabel = 40;
  if (text.size() < 3 || text.size() > kLongestLabel ||
      (is_ascii(text[0]) && std::string_view("tsgrc*").find(static_cast<char>(text[0] | ' ')) ==
                                std::string_view::npos) ||
      has_digit(text.substr(0, text.find('(')))) {
    return false;
  }
  const std::vector<std::string> words = words_of(without_brackets(text));
  return any_among(words, kTotalWords) &&
         std::all_of(words.begin(), words.end(), [](const std::string& word) {
           return is_among(word, kTotalWords) || is_quantity_word(word) ||
                  is_among(word, "grand sub général general orders");
         });
}

bool mentions_usual_name(std::string_view folded) {
  for (std::size_t start = 0; start < folded.size();) {
    const std::size_t end = std::min(folded.find(' ', start), folded.size());
    for (const std::string& word : words_of(folded.substr(start, end - start))) {
      if (!std::all_of(word.begin(), word.end(), is_ascii) &&
          (is_quantity_word(word) || is_among(word, kOrderWords))) {
        return true;
      }
    }
    start = end + 1;
  }
  return false;
}

}  // namespace lotpack::io
