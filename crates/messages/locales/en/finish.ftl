# The pages of a race's finish.

## Sections and tabs. They must be short.

finish_section_finish = Finish
finish_section_runs = Runs
finish_section_runners = Runners
finish_section_forest = Forest
finish_section_results = Results
finish_section_event = Event
finish_tab_everybody = Everybody
finish_tab_import = Import
finish_tab_courses = Courses
finish_tab_controls = Controls
finish_tab_recover_reads = Recover reads
finish_tab_settings = Settings
