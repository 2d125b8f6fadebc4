# Installing and packaging. See docs/install.md.
PREFIX ?= /usr/local
VERSION = $(word 2,$(shell $(BUILD)/dal --version))
MAINTAINER ?= The dal authors <dal@localhost>
DIST_FILES = Makefile README.md pyproject.toml .ci .clang-format .clang-tidy docs grammar scripts \
	src tests $(wildcard man LICENSE*)

# Each is SOURCE:PLACE, the place being under the prefix.
MAN_PAGES = $(wildcard man/*.[1-9])
DATA = $(foreach page,$(MAN_PAGES),$(page):share/man/man$(subst .,,$(suffix $(page)))/$(notdir $(page))) \
	$(foreach file,README.md $(wildcard docs/*.md docs/*.svg),$(file):share/doc/dal/$(file)) \
	$(foreach file,$(wildcard scripts/*.dal scripts/*.xml scripts/*.tsv),$(file):share/dal/examples/$(notdir $(file))) \
	scripts/completion/dal.bash:share/bash-completion/completions/dal \
	scripts/completion/dal.zsh:share/zsh/site-functions/_dal
ROOT = $(DESTDIR)$(PREFIX)

# The pages link to the examples as they lie in the source.
EXAMPLES_LINK = share/doc/dal/scripts

.PHONY: install uninstall dist deb
install: $(BUILD)/dal $(MAN_PAGES)
	install -d "$(ROOT)/bin"
	install -m 755 $(BUILD)/dal "$(ROOT)/bin/dal"
	@set -e; for entry in $(DATA); do \
		place="$(ROOT)/$${entry#*:}"; \
		install -d "$${place%/*}"; \
		install -m 644 "$${entry%%:*}" "$$place"; \
	done
	ln -sfn ../../dal/examples "$(ROOT)/$(EXAMPLES_LINK)"

uninstall:
	rm -f "$(ROOT)/bin/dal" "$(ROOT)/$(EXAMPLES_LINK)"
	@for entry in $(DATA); do rm -f "$(ROOT)/$${entry#*:}"; done
	@for folder in dal/examples dal doc/dal/docs doc/dal; do \
		rmdir "$(ROOT)/share/$$folder" 2>/dev/null || true; \
	done

dist: $(BUILD)/dal
	rm -rf $(BUILD)/dist
	mkdir -p $(BUILD)/dist/dal-$(VERSION)
	cp -R $(DIST_FILES) $(BUILD)/dist/dal-$(VERSION)
	tar -C $(BUILD)/dist --exclude __pycache__ -czf $(BUILD)/dal-$(VERSION).tar.gz dal-$(VERSION)

deb: $(BUILD)/dal
	rm -rf $(BUILD)/deb
	@$(MAKE) --no-print-directory install PREFIX=/usr DESTDIR=$(BUILD)/deb/root
	scripts/package.sh $(BUILD) $(VERSION) "$(MAINTAINER)"
