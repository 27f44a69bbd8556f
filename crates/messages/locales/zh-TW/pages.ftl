with_full_stop = { $text }。
date = { $year }年{ $month }月{ $day }日
date_and_time = { $date } { $time }
weekday_short = { $day ->
       *[1] 週一
        [2] 週二
        [3] 週三
        [4] 週四
        [5] 週五
        [6] 週六
        [7] 週日
    }

page_not_found = 找不到
page_failed = 操作失敗
page_go_to_first = 回到首頁
page_tabs = 本區的頁面
page_skip = 跳到主要內容
page_sections = 主選單
page_banners = 需要處理的事項
page_language = 語言
demo_stopping = 示範模式正在結束
page_and_more = 另有 { NUMBER($count) } 項。
pager_label = 頁次
pager_range = 第 { NUMBER($first) }–{ NUMBER($last) } 筆，共 { NUMBER($total) } 筆
pager_previous = 上一頁
pager_next = 下一頁

button_cancel = 取消
button_save = 儲存
button_remove = 移除
button_copy = 複製
label_name = 名稱
label_actions = 操作

script_no_answer = { $server ->
       *[gateway] 主控程式沒有回應
        [finish] 終點的電腦沒有回應
        [start] Badgewire 沒有回應
    }，這項操作可能沒有完成。您輸入的內容還在。
script_unreachable = { $server ->
       *[gateway] 無法連上主控程式
        [finish] 無法連上終點的電腦
        [start] 無法連上 Badgewire
    }，這個頁面可能不是最新的。連線恢復後會自動更新。
script_file_changed = 檔案在您選取之後有變動，請重新選擇。
script_request_failed = 要求失敗，HTTP 狀態碼為 { $status }。
script_copied = 已複製。
script_selected = 已選取文字，請按 Ctrl+C 複製。
script_signed_out = 您已登出，這個頁面不會再更新。
script_sign_in = 登入
