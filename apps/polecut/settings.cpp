#include "settings.h"

namespace polecut {

void read_settings(const JobSection& section, const std::vector<Option>& options) {
    for (const Option& option : options) {
        const Setting* setting = section.find(key_of(option.name));
        if (setting == nullptr) continue;
        if (option.kind == Option::Kind::flag && setting->source) (void)setting->source->boolean();
        try {
            option.read(setting->value);
        } catch (const InputError& error) {
            JobSection{{*setting}, setting->source}.blame(error);
        }
    }
}

}  // namespace polecut
