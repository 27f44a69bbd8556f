gateway_only_observes = 主控程式目前僅監看，所以不會{ $action ->
       *[unlock] 開門
        [lock] 鎖門
        [reset] 重置驗票機
        [command] 送出指令
    }
door_offline = 「{ $door }」已離線，所以沒有{ $action ->
       *[unlock] 開鎖
        [lock] 上鎖
        [reset] 重置
        [command] 執行指令
    }
line_busy = 「{ $door }」的線路忙碌或已斷線，所以沒有{ $action ->
       *[unlock] 開鎖
        [lock] 上鎖
        [reset] 重置
        [command] 執行指令
    }
    .hint = 請再試一次
order_too_late = 主控程式太晚收到指令，所以這道門沒有{ $action ->
       *[unlock] 開鎖
        [lock] 上鎖
        [reset] 重置
        [command] 執行指令
    }
order_not_taken = 主控程式沒有接收指令，所以這道門沒有{ $action ->
       *[unlock] 開鎖
        [lock] 上鎖
        [reset] 重置
        [command] 執行指令
    }
not_a_lane = 「{ $door }」不是車道，沒有可以重置的驗票機
cannot_lock_in_release = 目前是緊急全開，所以「{ $door }」沒有上鎖
    .hint = 請先解除緊急全開
nothing_to_lock = 「{ $door }」不是「發現未上鎖」的狀態，所以不需要上鎖
sub_reader_cannot_unlock = 「{ $door }」接在副讀卡機上，Badgewire 沒有可以開啟這類門的指令
    .hint = 請刷卡或使用開門按鈕
device_not_heard_yet = 設備還沒有回應
stopped_during_order = 結果不明：主控程式在{ $action ->
       *[unlock] 開鎖
        [lock] 上鎖
        [reset] 重置
        [command] 執行指令
    }的過程中停止了
order_unanswered = 結果不明：主控程式已收到指令，但還沒有回應
head_office_has_no_doors = 總部沒有門，這個指令也不會傳送到各場所
    .hint = 請到每個場所分別下指令
fire_input_still_on = 「{ $door }」的火警輸入點仍在觸發中，所以無法解除緊急全開
    .hint = 請先將火警警報復歸

noun_site_database = Badgewire 資料庫
gateway_not_running = 主控程式沒有在執行
health_database_damaged = 資料庫已損毀；請從備份還原
health_storage_failing = 無法寫入資料庫；請確認磁碟還有空間
database_looks_new = 資料庫看起來是全新的：裡面沒有控制器中的用戶，所以不會移除任何用戶；請選擇處理方式：停止主控程式並執行 `badgewire restore FILE`，或用 `badgewire controllers import` 保留這些用戶，或用 `badgewire controllers adopt` 移除他們
    .console = 資料庫看起來是全新的：裡面沒有控制器中的用戶，所以不會移除任何用戶；請到「設定」還原最新的備份，或按「繼續使用這個資料庫」移除這些用戶
clock_behind = 這台電腦的時鐘比事件紀錄中最後的時間還早，所以不會校正控制器的時鐘，任何時段也都不會開門；請校正時鐘，如果時鐘沒有錯，請執行 `badgewire clock --trust`
    .console = 這台電腦的時鐘比事件紀錄中最後的時間還早，所以不會校正控制器的時鐘，任何時段也都不會開門；請校正時鐘，如果時間正確，請按「時鐘沒有錯」
clock_ahead = 這台電腦的時鐘比事件紀錄中最後的時間快很多，所以不會刪除舊事件；請校正時鐘，如果時鐘沒有錯，請執行 `badgewire clock --trust`
    .console = 這台電腦的時鐘比事件紀錄中最後的時間快很多，所以不會刪除舊事件；請校正時鐘，如果時間正確，請按「時鐘沒有錯」
not_a_time = 「{ $text }」不是時間，寫法如 2027-03-04、2027-03-04T08:15 或 08:15
clock_trusted = 雖然時鐘與事件紀錄中的時間不符，仍以目前的時鐘為準
storage_restored = 暫存在記憶體的 { $late } 筆事件已補存；有 { $dropped } 筆無法儲存
database_locked = 資料庫被其他程式鎖住
started_observing = 僅監看
cannot_start = 無法啟動：{ $error }
events_lost = 因為無法寫入資料庫，遺失了 { $lost } 筆事件
    .hint = 請清出磁碟空間；如果您在那段時間啟動過緊急全開或封鎖，請再啟動一次
changes_not_taken_up = 主控程式無法套用變更：{ $error }
new_epoch = 事件紀錄從備份接續，進入新的紀錄階段
restore_site_database = 請停止主控程式，再用最新的備份執行 `badgewire restore FILE`；損毀的檔案會保留下來
backup_unwritable = 無法寫入 { $path }：{ $error }
    .hint = 請確認資料夾存在、磁碟還有空間，而且系統沒有限制檔案大小
path_not_utf8 = 路徑不是 UTF-8 編碼
restore_incomplete = 還原的資料庫未能處理完成
backup_unusable = { $path } 不是可用的備份：{ $why }
    .hint = 請改用其他備份
try_another_backup = 請改用其他備份，或使用較新的 badgewire
backup_is_empty = 檔案是空的
backup_is_database = 這個檔案就是資料庫本身
backup_is_damaged = 檔案已損毀：{ $how }
new_database_keeps_backup = 資料庫看起來是全新的，所以不會覆蓋備份 { $path }
    .hint = 請還原那份備份，或改用其他名稱
new_database_confirmed = 雖然資料庫看起來是全新的，但已確認要使用它
restored_from = 已從 { $path } 還原

pins_locked_out = 開門密碼輸入錯誤 { $count } 次；{ $seconds } 秒內不接受任何開門密碼
pins_locked_out_at_controller = 開門密碼輸入錯誤 { $count } 次；已通知控制器在 { $seconds } 秒內不接受任何開門密碼
entry_erased = 已徹底清除
door_may_not_have_opened = 門可能沒有開啟：{ $error }
use_not_stored = 無法儲存這次使用，所以沒有扣除次數
opening_too_late = 來不及開門，所以沒有扣除次數
stopped_during_opening = 主控程式剛好在這時停止，所以門可能沒有開啟
admitted_during_release = 目前是緊急全開，所以沒有扣除次數
wrong_pins_not_locked_out = 開門密碼輸入錯誤 { $count } 次，但鍵盤仍可繼續輸入
no_pin_after_card = 刷卡後沒有輸入開門密碼
read_too_late = 卡號或開門密碼太晚傳到主控程式，人可能已經離開
relay_found_on = 主控程式連上時，繼電器就已在動作，目前維持不變；可能是緊急全開期間曾經停電；確認安全後，請在管理網頁或用 `badgewire doors lock` 把門上鎖
read_damaged = 卡號或開門密碼可能在傳輸中出錯；讀卡機已提示對方再試一次
lane_jammed = 請用手取出票券；如果車道仍顯示卡票，請重置驗票機
barrier_found_on = 主控程式連上時，柵欄機的輸出點就已在動作，所以主控程式會將它關閉
lane_not_jammed = 車道「{ $name }」沒有卡票，所以沒有重置
lane_still_jammed = 車道「{ $name }」重置後仍然卡票
    .hint = 請用手取出票券，再重置一次
stopped_during_passage = 主控程式在這次通行途中停止，所以柵欄可能沒有升起
barrier_too_late = 接受票券之後已經過太久，所以沒有要求柵欄升起
barcode_unreadable = 讀不到條碼
about_seconds = 約 { $count } 秒
about_minutes = 約 { $count } 分鐘
about_hours = 約 { $count } 小時
time_left = 還需{ $time }
lockdown_needs_user_writes = 這裡的封鎖必須寫入 { $count } 位用戶，所以需要{ $time }，之後即使沒有主控程式也能維持封鎖
lockdown_never_stored = 封鎖期間請讓主控程式持續執行，因為有控制器的設定會放行資料表以外的人；下列各門的封鎖由主控程式維持：{ $doors }
lockdown_needs_gateway = 請讓主控程式持續執行，直到封鎖寫入下列各門的控制器：{ $doors }
lockdown_needs_gateway_for = 請讓主控程式持續執行{ $time }，直到封鎖寫入下列各門的控制器：{ $doors }
