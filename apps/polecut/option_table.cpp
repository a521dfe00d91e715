#include "option_table.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace polecut {
namespace {

bool is_flag(const CLI::Option& option) { return option.get_items_expected_max() == 0; }

std::string key_of(const CLI::Option& option) { return polecut::key_of(option.get_name()); }

}  // namespace

OptionTable::OptionTable(std::shared_ptr<void> targets, const std::function<void(Arguments&)>& declare)
    : targets_(std::move(targets)), options_(std::make_unique<CLI::App>()) {
    options_->set_help_flag();
    Arguments arguments(*options_);
    declare(arguments);
}

OptionTable::~OptionTable() = default;

std::vector<std::string> OptionTable::keys(const std::string& group) const {
    std::vector<std::string> result;
    for (const CLI::Option* option : options_->get_options())
        if (option->nonpositional() && option->get_group().starts_with(group))
            result.push_back(key_of(*option));
    return result;
}

void OptionTable::apply(const JobSection& section) {
    for (CLI::Option* option : options_->get_options()) {
        const Setting* setting = option->nonpositional() ? section.find(key_of(*option)) : nullptr;
        if (setting == nullptr) continue;
        if (is_flag(*option) && setting->source) (void)setting->source->boolean();
        try {
            option->clear();
            option->add_result(setting->value)->run_callback();
        } catch (const InputError& error) {
            JobSection{{*setting}, setting->source}.blame(error);
        }
    }
}

void OptionTable::offer(Arguments& command) {
    for (const CLI::Option* option : options_->get_options()) {
        const std::string& help = option->get_description();
        if (!option->nonpositional()) {
            command.files(option->get_name(), files_, help);
            continue;
        }
        std::string names;
        for (const std::string& letter : option->get_snames()) names += "-" + letter + ",";
        names += option->get_name();
        Given& given = given_[key_of(*option)];
        command.group(option->get_group());
        if (is_flag(*option))
            command.flag(names, given.flag, help);
        else
            command.option(names, option->get_type_name(), help,
                           [&given](const std::string& value) { given.value = value; });
    }
}

JobSection OptionTable::given() const {
    JobSection section;
    for (const std::string& key : keys())
        if (const Given& given = given_.at(key); given.flag || given.value)
            section.settings.push_back({key, given.value.value_or("true")});
    return section;
}

}  // namespace polecut
