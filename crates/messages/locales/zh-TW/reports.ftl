event_correction = 時數更正
swipe_added = 補登 { $date } 的{ $direction ->
        [in] 進入
       *[out] 外出
    }刷卡：{ $reason }
swipe_moved = { $direction ->
        [in] 進入
       *[out] 外出
    }刷卡由 { $from } 改為 { $date }：{ $reason }
swipe_removed = { $from } 的{ $direction ->
        [in] 進入
       *[out] 外出
    }刷卡不再計入：{ $reason }
no_such_swipe = 此人在 { $date } 沒有計入的{ $direction ->
        [in] 進入
       *[out] 外出
    }刷卡
    .hint = 可能已經更正過，請重新查看其時數
swipe_too_near = 此人在 { $date } 已有{ $direction ->
        [in] 進入
       *[out] 外出
    }刷卡，五分鐘內的兩次只算一次
    .hint = 請改為更正那次刷卡的時間
swipes_in_one_minute = 進入和外出會同在 { $date }
    .hint = 請填寫此人實際進入或外出的時間
swipe_in_future = { $date } 還沒到，不可能有刷卡
swipe_needs_time = 「{ $text }」不是含時間的日期，例如 2027-03-04T17:00
correction_needs_time = 更正需要正確的時間、原刷卡的時間，或兩者
correction_needs_reason = 更正必須填寫原因
noun_correction_reason = 原因
correction_title = 更正刷卡
correction_add_title = 補登刷卡
correction_swipe = 刷卡
correction_entry = 進入
correction_exit = 外出
correction_time = 正確時間
correction_reason = 原因
correction_reason_hint = 事件紀錄會保留原始刷卡、你的名稱和這個原因。
correction_button_remove = 不計入這次刷卡
correction_is_saved = 時數已更正。
correction_changes_nothing = 這次刷卡已經計入，因此沒有變更。

timesheet_details = 人員資料
timesheet_add_entry = 補登進入
timesheet_add_exit = 補登外出
timesheet_next_day = 隔日
timesheet_corrected = 已更正
timesheet_long = 出勤過長
timesheet_corrections = 更正紀錄
timesheet_hint = 按一下時間即可更正。

attendance_by = 合計方式
attendance_by_person = 人員
attendance_by_person_and_day = 人員與日期
attendance_day = 日期
attendance_department = 部門
attendance_no_department = 無部門
attendance_people = 人數
attendance_sum = 總時數：{ $hours }
attendance_long_count = 出勤過長 { NUMBER($count) } 次
attendance_correction_count = 更正 { NUMBER($count) } 次
attendance_many_people = 這些合計涵蓋 { NUMBER($count) } 人，計算可能需要一些時間。
attendance_button_add_up = 計算合計
attendance_rules = 進入和外出都有刷卡才算一次出勤，並計入開始的那一天。超過 { $hours } 小時的出勤仍會計入，但會加上標示。按一下姓名可查看出勤明細。
setting_long_shift = 出勤超過幾小時要標示
setting_long_shift_hint = 出勤過長通常表示漏刷卡。預設為 12。
setting_doubtful_after = 幾小時未刷卡後，點名表列為不確定
setting_doubtful_after_hint = 從最後一次刷卡起算。預設為 16。若有人住在場所內，請調高。

roll_call_missing_count = 未點到：{ NUMBER($count) }
roll_call_ticked_count = 已點到：{ NUMBER($count) }
roll_call_doubtful_count = 不確定：{ NUMBER($count) }
roll_call_doubtful = 不確定
roll_call_doubtful_hint = 這些人沒有外出紀錄，但已很久沒有刷卡，可能已經離開。
roll_call_removed = 進入後被移除
roll_call_spent_tickets = 已用完或已過期的票券不會列出。其中最近進入且尚未離開的有 { NUMBER($count) } 張。
roll_call_only_unticked = 未點到
roll_call_filtered = 篩選條件隱藏了部分人員，目前顯示 { NUMBER($count) } 人。
roll_call_needs_operator = 要點名，請以操作員身分登入。
roll_call_button_left = 不在場內
person_is_outside = { $name } 已視為離開，可以再次進入。
roll_call_button_end = 結束點名
roll_call_end_question = 要結束點名嗎？
roll_call_end_consequence = 所有點名人員的勾選都會清除。事件紀錄會保留已點到的人數。
roll_call_is_ended = 點名已結束。
roll_call_ended = 點名結束：已點到 { NUMBER($ticked) } 人，未點到 { NUMBER($missing) } 人，不確定 { NUMBER($doubtful) } 人

filter_by_card = 要追查不屬於任何人的卡片，請填在「卡片」欄
holders_title = 這張卡片的歷任持有人
holders_none = 沒有這張卡片的持有人紀錄
holder_not_known = 不詳
holder_still = 現在
holder_valid = 有效期間：{ $first } – { $last }
