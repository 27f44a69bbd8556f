# A validity that starts or ends at a time of day.
table_timed_minutes = the controller stores only whole days, so the gateway must be running to write the card at the minute its validity starts, and to remove it at the minute it ends
# A badge. The person's validity is over, but a controller may still have their card.
status_end_pending = End pending
# The optional times of day beside the first and the last day.
label_start_time = Starts at
label_end_time = Ends at
time_needs_day = choose a day too, or leave the time empty
table_timed_holders = the card changes hands, so the gateway must be running to write it for each holder when their validity starts
